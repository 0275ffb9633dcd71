import { describe, expect, test } from "vitest";
import { loadCartridge, openFile } from "../src/open-file.ts";
import { bytesOf, chrData, GAME, header, KIB, NSF, prgData, withBytes } from "./samples.ts";

const withHeader = (...fields) => loadCartridge(withBytes(GAME, 0, header(...fields)));

describe("iNES", () => {
  test("gives the chips and wiring of a clean file", () => {
    expect(withHeader(1, 1, 0x23, 0x40)).toEqual({
      mapper: 66,
      submapper: 0,
      prgRom: prgData(),
      chrRom: chrData(),
      prgRamSize: null,
      chrRamSize: null,
      battery: true,
      mirroring: "vertical",
      fourScreen: false,
      trainer: null,
      region: "ntsc",
      peripheral: "controllers",
    });
    expect(withHeader(1, 0, 0x08, 0, 4)).toMatchObject({ fourScreen: true, prgRamSize: 32 * KIB });
  });

  test.each([
    "DiskDude!",
    "demiforce",
    "Hacked by",
    "(c) me",
    "Hi",
    "pirate",
    "\xff".repeat(9),
    "\0\0\x01junk",
  ])("ignores %j in bytes 7-15", (junk) =>
    expect(withHeader(1, 1, 0x11, junk)).toEqual(withHeader(1, 1, 0x11)),
  );

  test("keeps a high mapper number in front of a signature", () => {
    expect(withHeader(1, 1, 0x20, 0x40, 0, 0, "Ni0330").mapper).toBe(66);
    expect(withHeader(1, 1, 0x20, 0x40, "my dump!").mapper).toBe(66);
    expect(withHeader(1, 1, 0x60, 0x70, 0, "my dump").mapper).toBe(118);
  });

  test("takes the trainer from in front of the program", () => {
    const trainer = new Uint8Array(512).fill(0xea);
    const cartridge = loadCartridge(bytesOf(header(1, 1, 0x04), trainer, prgData(), chrData()));
    expect(cartridge).toEqual({ ...loadCartridge(GAME), trainer });
  });

  test.each([["My Game".padEnd(127)], [new Uint8Array(8 * KIB).fill(0xff)]])(
    "ignores what follows the data",
    (tail) => expect(loadCartridge(bytesOf(GAME, tail))).toEqual(loadCartridge(GAME)),
  );

  test.each([0, 1])("reads 8 KiB of PRG under a header that counts %i banks", (banks) => {
    const prg = withBytes(withBytes(prgData(8 * KIB), 0x1ffc, [0x20, 0xe0]), 0x20, [0x78]);
    const cartridge = loadCartridge(bytesOf(header(banks, 1), prg, chrData()));
    expect(cartridge).toMatchObject({ prgRom: prg, chrRom: chrData() });
  });

  test("shares no memory with the caller's buffer", () => {
    const buffer = Buffer.from(GAME);
    const cartridge = loadCartridge(buffer);
    buffer.fill(0);
    expect(cartridge.prgRom).toEqual(prgData());
  });
});

describe("NES 2.0", () => {
  test("gives the long mapper number, RAM sizes, region and peripheral", () => {
    const file = withBytes(GAME, 0, header(1, 1, 0x32, 0x28, 0x51, 0, 0x77, 0x09, 3, 0, 0, 8));
    expect(openFile(file).format).toBe("nes2");
    expect(loadCartridge(file)).toMatchObject({
      mapper: 0x123,
      submapper: 5,
      prgRamSize: 16 * KIB,
      chrRamSize: 32 * KIB,
      region: "dendy",
      peripheral: "zapper",
    });
  });

  test("is not mistaken for text where its bytes are printable", () => {
    expect(withHeader(1, 1, 0xe0, "H0")).toMatchObject({ mapper: 78, submapper: 3 });
    expect(withHeader(1, 1, 0x20, "( ")).toMatchObject({ mapper: 34, submapper: 2 });
  });

  test("reads exponent sizes", () => {
    const sizes = header(13 << 2, (12 << 2) | 1, 0, 0x08, 0, 0xff);
    const cartridge = loadCartridge(bytesOf(sizes, prgData(8 * KIB), chrData(12 * KIB)));
    expect(cartridge).toMatchObject({ prgRom: prgData(8 * KIB), chrRom: chrData(12 * KIB) });
  });

  test("leaves a forgotten RAM size to the board", () => {
    expect(withHeader(1, 0, 0x12, 0x08)).toMatchObject({ prgRamSize: null, chrRamSize: null });
    expect(withHeader(1, 1, 0x10, 0x08)).toMatchObject({ prgRamSize: 0, chrRamSize: 0 });
  });
});

test.each([
  ["an empty file", new Uint8Array(), /is empty/],
  ["half a header", GAME.subarray(0, 9), /cut off inside its 16-byte header/],
  ["a missing tail", GAME.subarray(0, -100), /cut off.*16 KiB of PRG and 8 KiB of CHR.*100 bytes/],
  ["a game without its CHR", GAME.subarray(0, -8 * KIB), /cut off/],
  ["no program", withBytes(GAME, 4, [0]), /no program/],
  ["a size beyond any memory", withBytes(GAME, 0, header(0xff, 0, 0, 0x08, 0, 0x0f)), /cut off/],
  ["a sound file", NSF, /NSF sound file/],
])("refuses %s", (_, bytes, message) => expect(() => loadCartridge(bytes)).toThrow(message));
