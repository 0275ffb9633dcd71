import { once } from "node:events";
import { expect, test } from "vitest";
import { cartune, DEMO, startCartune } from "./cartune.ts";
import { folderWith, nsfOf, RTS, store } from "./tiny-programs.ts";

/** Init writes the song's number; play writes a count of its calls, and then a constant. */
const COUNTER = nsfOf(
  [0x8d, 0x00, 0x40, ...RTS],
  [0xe6, 0, 0xa5, 0, 0x8d, 0x02, 0x40, ...store(0x400a, 0xab), ...RTS],
);

test("prints the start call as frame 0, and then each play call", () => {
  const cwd = folderWith({ "a.nsf": COUNTER });
  const { status, stdout } = cartune(["trace", "a.nsf", "--track", "2", "--frames", "2"], { cwd });
  const [header, ...rows] = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  expect(status).toBe(0);
  expect(header).toEqual(["frame", "cycle", "address", "value"]);
  expect(rows.map(([frame, , address, value]) => `${frame} ${address} ${value}`)).toEqual([
    "0 4000 01",
    "1 4002 01",
    "1 400A AB",
    "2 4002 02",
    "2 400A AB",
  ]);
  // LDA immediate takes 2 cycles and STA absolute 4.
  expect(rows[2][1] - rows[1][1]).toBe(6);
});

test("ends quietly when its reader goes away", async () => {
  const { child, output, exit } = startCartune(["trace", DEMO, "--track", "1", "--frames", "2000000"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await exit).toBe(0);
  expect(output.stderr).toBe("");
});

test("reports a routine that never returns, and a track that is not there", () => {
  const cwd = folderWith({ "a.nsf": nsfOf(RTS, [0x4c, 0x80, 0x80]) });
  const trace = (track) => cartune(["trace", "a.nsf", "--track", track, "--frames", "2000000"], { cwd });
  expect(trace("1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/play routine.*never returns/),
  });
  expect(trace("3")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/no track 3.*1-2/),
  });
});
