import { decode } from "fast-png";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buttonsOn, parsePress } from "../src/run/presses.ts";
import { cartune, startCartune } from "./cartune.ts";
import { BUTTON_LAMP, cartridgeOf, folderWith, JAM, nsfOf, RTS } from "./tiny-programs.ts";

function colourAfter(...flags) {
  const cwd = folderWith({ "lamp.nes": BUTTON_LAMP });
  expect(
    cartune(["run", "lamp.nes", "--frames", "20", "--screenshot", "new/a.png", ...flags], { cwd }).status,
  ).toBe(0);
  const { width, height, channels, data } = decode(readFileSync(join(cwd, "new/a.png")));
  expect([width, height, channels]).toEqual([256, 240, 3]);
  const [red, green, blue] = data.subarray((120 * 256 + 128) * 3);
  if (red === green && green === blue) return "grey";
  return red > green && red > blue ? "red" : blue > green ? "blue" : "green";
}

test("the screenshot shows what the pressed buttons did", () => {
  // Palette entry $10 is grey, $11 blue, $16 red and $1A green.
  expect(colourAfter("--press", "5:start")).toBe("grey");
  expect(colourAfter("--press", "17:Start")).toBe("blue");
  expect(colourAfter("--press", "0-19:b", "--press", "16:select")).toBe("red");
  expect(colourAfter("--press", "17:a+select")).toBe("green");
});

test.each([
  ["ntsc", 60.0988, 1789773],
  ["pal", 50.007, 1662607],
])("the WAV has the length and pitch of %s", (region, frameHz, cpuHz) => {
  const cwd = folderWith({ "lamp.nes": BUTTON_LAMP });
  cartune(["run", "lamp.nes", "--frames", "120", "--wav", "a.wav", "--region", region], { cwd });
  const wav = readFileSync(join(cwd, "a.wav"));
  const samples = Array.from({ length: wav.readUInt32LE(40) / 2 }, (_, index) =>
    wav.readInt16LE(44 + index * 2),
  );
  expect(wav.readUInt32LE(24)).toBe(48_000);
  expect(Math.abs((samples.length / 48_000) * frameHz - 120)).toBeLessThan(1);

  const lastSecond = samples.slice(-48_000);
  const threshold = Math.max(...lastSecond) / 2;
  const signs = lastSecond.filter((sample) => Math.abs(sample) > threshold).map(Math.sign);
  const periods = signs.filter((sign, index) => sign > signs[index - 1]).length;
  expect(Math.abs(periods - cpuHz / 16 / 254)).toBeLessThan(1.5);
});

test("a jammed CPU is reported at once, with the picture up to then", () => {
  const cwd = folderWith({ "jam.nes": cartridgeOf([0xea, ...JAM]) });
  const result = cartune(["run", "jam.nes", "--frames", "2000000", "--screenshot", "a.png"], { cwd });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/CPU jammed at \$800[12] in frame 0/),
  });
  expect(readdirSync(cwd).sort()).toEqual(["a.png", "jam.nes"]);
});

test("a failure leaves no file behind and spares the input", () => {
  const cwd = folderWith({ "lamp.nes": BUTTON_LAMP, "a.nsf": nsfOf(RTS, RTS) });
  const run = (...args) => cartune(["run", ...args, "--frames", "1"], { cwd });
  expect(run("lamp.nes", "--screenshot", "a.png", "--wav", "lamp.nes/a.wav").status).toBe(1);
  expect(run("lamp.nes", "--wav", "./lamp.nes").status).toBe(2);
  expect(run("a.nsf", "--wav", "a.wav").stderr).toMatch(/cartune export/);
  expect(readdirSync(cwd).sort()).toEqual(["a.nsf", "lamp.nes"]);
  expect(readFileSync(join(cwd, "lamp.nes")).equals(BUTTON_LAMP)).toBe(true);
});

// On Windows one process cannot send Ctrl-C to another.
test.skipIf(process.platform === "win32")(
  "Ctrl-C keeps the earlier file and removes the unfinished one",
  async () => {
    const cwd = folderWith({ "lamp.nes": BUTTON_LAMP, "a.wav": "earlier" });
    const { child, exit } = startCartune(["run", "lamp.nes", "--frames", "2000000", "--wav", "a.wav"], {
      cwd,
    });
    await expect.poll(() => readdirSync(cwd), { timeout: 30_000 }).toHaveLength(3);
    child.kill("SIGINT");
    expect(await exit).toBe(130);
    expect(readdirSync(cwd).sort()).toEqual(["a.wav", "lamp.nes"]);
    expect(readFileSync(join(cwd, "a.wav"), "utf8")).toBe("earlier");
  },
);

describe("presses", () => {
  const masks = (...typed) =>
    Array.from({ length: 10 }, (_, frame) => buttonsOn(frame, typed.map(parsePress)));

  test("a tap lasts six frames, and a range as long as it says", () => {
    expect(masks("2:right")).toEqual([0, 0, 128, 128, 128, 128, 128, 128, 0, 0]);
    expect(masks("1-2:UP + b", "2-2:a")).toEqual([0, 18, 19, 0, 0, 0, 0, 0, 0, 0]);
  });

  test("taps in quick succession stay apart", () => {
    expect(masks("0:a", "3:a")).toEqual([1, 1, 0, 1, 1, 1, 1, 1, 1, 0]);
  });

  test.each(["start", "5:", "5:jump", "9-5:a", "-1:a"])("%j is refused", (typed) => {
    expect(() => parsePress(typed)).toThrow(/FRAME:BUTTON|buttons are|backwards/);
  });
});
