import { describe, expect, test } from "vitest";
import { loadCartridge, openFile } from "../src/open-file.ts";
import { bytesOf, GAME, header, KIB, NSF, withBytes } from "./samples.ts";

/** Stand-ins for Elite's marks, with addresses and numbers that no real build has. */
const MARKS = {
  polling: bytesOf("\xa5\x11\x10\x09\xad\x02\x20\x0a\x10\x03\x20\x34\x12".repeat(20)),
  budget: bytesOf("\x38\xa5\x40\xe9\x07\x85\x40\xa5\x41\xe9\x01\x85\x41\x30\x03\x4c\x00\x90".repeat(10)),
  banner: bytesOf("NES ELITE IMAGE 9.9"),
  credits: bytesOf("BELL AND BRABEN"),
  seeds: bytesOf([0x4a, 0x5a, 0x48, 0x02, 0x53, 0xb7]),
  label: bytesOf("EL".padEnd(16), [0, 0, 0, 0, 0x38, 0x04]),
};
const ALL = Object.keys(MARKS);

function gameWith(marks, start = header(8, 0, 0x12)) {
  const prg = new Uint8Array(start[4] * 16 * KIB);
  prg.set(bytesOf(...marks.map((name) => MARKS[name])), 12_345);
  return bytesOf(start, prg);
}

const nes2 = (timing) => header(8, 0, 0x12, 0x08, 0, 0, 0x70, 0x07, timing);
const palBit = withBytes(GAME, 9, [1]);

test.each([
  ["the choice over the header", gameWith(ALL, nes2(1)), { region: "dendy" }, "dendy", "choice"],
  ["NES 2.0 over the content", gameWith(ALL, nes2(0)), {}, "ntsc", "header"],
  ["the content where NES 2.0 allows any", gameWith(ALL, nes2(2)), {}, "pal", "content"],
  ["the content over the name", gameWith(ALL), { name: "Mod (USA).nes" }, "pal", "content"],
  ["the PAL bit over the name", palBit, { name: "Game (USA).nes" }, "pal", "header"],
  ["the name", GAME, { name: "Game (E).nes" }, "pal", "name"],
  ["NTSC for want of anything", GAME, {}, "ntsc", "default"],
])("takes %s", (_, bytes, options, region, regionSource) => {
  expect(openFile(bytes, options)).toMatchObject({ region, regionSource, cartridge: { region } });
});

test.each([
  ["Game (Europe) (En,Fr,De) (Rev 1).nes", "pal"],
  ["GAME (E) [!].NES", "pal"],
  ["Game [E].nes", "pal"],
  ["Game (Australia).nes", "pal"],
  ["Game (France, Germany).nes", "pal"],
  ["Game (1991)(Maker)(EU).nes", "pal"],
  ["Game (PAL)", "pal"],
  ["Game (Dendy).nes", "dendy"],
  ["Game (USA, Europe).nes", "ntsc"],
  ["Game (UE).nes", "ntsc"],
  ["Game (Japan) (En).nes", "ntsc"],
  ["Game [a][f].nes", "ntsc"],
  ["Europe Palace (Beta).nes", "ntsc"],
])("reads the name %s as %s", (name, region) => expect(loadCartridge(GAME, { name }).region).toBe(region));

test("lets the choice override an NSF, and refuses a region that does not exist", () => {
  expect(openFile(NSF).region).toBe("ntsc");
  expect(openFile(NSF, { region: "pal" }).region).toBe("pal");
  expect(() => openFile(GAME, { region: "secam" })).toThrow(/ntsc, pal, dendy/);
});

describe("Elite", () => {
  const without = (...lost) => ALL.filter((name) => !lost.includes(name));

  test("is known without any two of its marks", () => {
    const regions = ALL.flatMap((first) =>
      ALL.map((second) => loadCartridge(gameWith(without(first, second))).region),
    );
    expect(new Set(regions)).toEqual(new Set(["pal"]));
  });

  test("is known by its code alone, and when it has grown onto another board", () => {
    expect(loadCartridge(gameWith(["polling", "budget"])).region).toBe("pal");
    expect(loadCartridge(gameWith(ALL, header(32, 0, 0x42))).region).toBe("pal");
  });

  test("is not seen in a tribute, in one mark, or in a multicart", () => {
    expect(loadCartridge(gameWith(["credits", "seeds"])).region).toBe("ntsc");
    expect(loadCartridge(gameWith(["polling"])).region).toBe("ntsc");
    expect(loadCartridge(gameWith(ALL, header(128, 0, 0x12))).region).toBe("ntsc");
  });
});
