import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { openFile } from "../src/open-file.ts";
import { applyPatch } from "../src/patch/apply-patch.ts";
import { bpsNumber, bpsPatch, bytesOf, GAME, NSF, sealBps, withBytes } from "./samples.ts";

const MODDED = withBytes(GAME, 0x110, "mod");
const DIRTY = bytesOf(withBytes(GAME, 7, "DiskDude!"), "A title");
const patched = (file, patch) => openFile(file, { patch }).bytes;

describe("IPS", () => {
  const patch = bytesOf("PATCH", [0, 0x01, 0x10, 0, 3], "mod", "EOF");

  test("writes records and runs, and grows or cuts the file", () => {
    const records = bytesOf("PATCH", [0, 0, 1, 0, 2], "XY", [0, 0, 7, 0, 0, 0, 3], "z", "EOF");
    expect(applyPatch(bytesOf("abcde"), records)).toEqual(bytesOf("aXYde\0\0zzz"));
    expect(applyPatch(bytesOf("abcde"), bytesOf(records, [0, 0, 4]))).toEqual(bytesOf("aXYd"));
  });

  test("leaves the original alone, and may be zipped, like the game", () => {
    const original = new Uint8Array(GAME);
    expect(patched(original, patch)).toEqual(MODDED);
    expect(original).toEqual(GAME);
    expect(
      patched(zipSync({ "a.nes": GAME }), zipSync({ "readme.txt": bytesOf("hi"), "a.ips": patch })),
    ).toEqual(MODDED);
  });

  test("can set the mapper of a file with junk in its header", () => {
    const toGxrom = bytesOf("PATCH", [0, 0, 6, 0, 2, 0x20, 0x40], "EOF");
    expect(openFile(DIRTY, { patch: toGxrom }).cartridge).toEqual(
      openFile(GAME, { patch: toGxrom }).cartridge,
    );
    expect(openFile(DIRTY, { patch: toGxrom }).cartridge.mapper).toBe(66);
  });

  test("patches an NSF", () => {
    expect(openFile(NSF, { patch: bytesOf("PATCH", [0, 0, 6, 0, 1, 9], "EOF") }).nsf.tracks).toHaveLength(9);
  });

  test.each([
    ["is cut off in a record", patch.subarray(0, -4), /cut off/],
    ["has no end mark", patch.subarray(0, -3), /cut off/],
    ["destroys the header", bytesOf("PATCH", [0, 0, 0, 0, 1], "xEOF"), /destroys the file's header/],
    ["writes without end", bytesOf("PATCH", "\0\x01\0\0\0\xff\xff\x01".repeat(2000), "EOF"), /limit/],
  ])("refuses a patch that %s", (_, bad, message) => expect(() => patched(GAME, bad)).toThrow(message));
});

describe("BPS", () => {
  const patch = bpsPatch(GAME, MODDED);

  test("performs its four actions", () => {
    const [source, target] = [bytesOf("abcdefgh"), bytesOf("abXYfghcdcdcdc")];
    const actions = bytesOf(
      [0x84], // read 2 from the source
      [0x85],
      "XY", // read 2 from the patch
      [0x8a, 0x8a], // copy 3 from the source, 5 further on
      [0x86, 0x8d], // copy 2 from the source, 6 back
      [0x93, 0x8e], // copy 5 from the target, 7 further on, overlapping
    );
    expect(applyPatch(source, bpsPatch(source, target, actions))).toEqual(target);
  });

  test("fits the same game with junk in its header and a title, or was made without a header", () => {
    expect(patched(GAME, patch)).toEqual(MODDED);
    expect(patched(DIRTY, patch)).toEqual(MODDED);
    expect(patched(GAME, bpsPatch(GAME.subarray(16), MODDED.subarray(16)))).toEqual(MODDED);
  });

  test("names the ROM that it needs", () => {
    const forDigits = bpsPatch(bytesOf("123456789"), MODDED);
    expect(() => patched(GAME, forDigits)).toThrow(
      /different ROM.* 9 bytes with CRC32 CBF43926.* 24592 bytes/,
    );
    expect(() => patched(withBytes(GAME, 99, "x"), patch)).toThrow(/different ROM/);
    expect(() => patched(MODDED, patch)).toThrow(/already has that patch/);
  });

  const readAll = bpsNumber((GAME.length - 1) * 4);
  test.each([
    ["has a flipped bit", withBytes(patch, 500, [patch[500] ^ 1]), /damaged/],
    ["is cut off", patch.subarray(0, 9), /cut off/],
    ["does not make its target", bpsPatch(GAME, MODDED, readAll), /damaged/],
    ["copies from before the start", bpsPatch(GAME, GAME, [0x82, 0x83]), /damaged/],
    [
      "makes a huge file",
      sealBps(bytesOf("BPS1\x80", bpsNumber(2 ** 40), [0x80], new Uint8Array(8))),
      /limit/,
    ],
    ["resizes a headerless ROM", bpsPatch(GAME.subarray(16), bytesOf("short")), /layout is unknown/],
  ])("refuses a patch that %s", (_, bad, message) => expect(() => patched(GAME, bad)).toThrow(message));
});

test.each([
  [new Uint8Array(), /patch is empty/],
  [bytesOf("UPS1...."), /is a UPS patch, not an IPS or BPS/],
  [GAME, /is a cartridge, not/],
  [zipSync({ "a.ips": bytesOf("PATCHEOF"), "b.ips": bytesOf("PATCHEOF") }), /several patches/],
])("says what is wrong with a file that is no patch", (bad, message) => {
  expect(() => patched(GAME, bad)).toThrow(message);
});
