import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { openFile } from "../src/open-file.ts";
import { decodeText } from "../src/text/decode-text.ts";
import { parseTime } from "../src/text/parse-time.ts";
import { parseTrackList } from "../src/text/parse-track-list.ts";
import { bpsNumber, bpsPatch, bytesOf, fixture, GAME, header, NSF, sealBps, withBytes } from "./samples.ts";

/** Set CARTUNE_FUZZ_RUNS for a long pass. */
const SETTINGS = { seed: 6502, numRuns: Number(process.env.CARTUNE_FUZZ_RUNS ?? 400) };
const EDGE_BYTES = 96;

/** Changes a few bytes, mostly near either end, where formats keep their structure, and may cut the file. */
function mutationsOf(file: Uint8Array) {
  const last = file.length - 1;
  const nearStart = fc.nat(Math.min(EDGE_BYTES, last));
  const offset = fc.oneof(
    fc.nat(Math.min(15, last)),
    nearStart,
    nearStart.map((back) => last - back),
    fc.nat(last),
  );
  const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff));
  const edits = fc.array(fc.tuple(offset, value, fc.constantFrom(1, 1, 2, 4)), { maxLength: 5 });
  const end = fc.oneof({ arbitrary: fc.constant(file.length), weight: 5 }, { arbitrary: offset, weight: 1 });
  return fc.tuple(edits, end).map(([changes, length]) => {
    const copy = new Uint8Array(file);
    for (const [at, byte, width] of changes) copy.fill(byte, at, at + width);
    return copy.subarray(0, length);
  });
}

/** Checks every result, and that both results and refusals occur. Any other error fails the test. */
function expectResultOrRefusal(inputs, read, check) {
  const outcomes = new Set();
  const property = fc.property(inputs, (input) => {
    try {
      check(read(input));
      outcomes.add("result");
    } catch (error) {
      if (!(error instanceof CartuneError)) throw error;
      outcomes.add("refusal");
    }
  });
  fc.assert(property, SETTINGS);
  expect(outcomes).toEqual(new Set(["result", "refusal"]));
}

function expectWhole(file) {
  if (file.kind === "nsf") return expect(file.nsf.tracks.length).toBeGreaterThan(0);
  const { prgRom, chrRom } = file.cartridge;
  expect(prgRom.length).toBeGreaterThan(0);
  expect(prgRom.length + chrRom.length).toBeLessThanOrEqual(file.bytes.length - 16);
}

const sameBytes = (expected) => (file) => expect(Buffer.compare(file.bytes, expected)).toBe(0);
const mtime = new Date(2020, 0, 1);

test.each([
  ["iNES", GAME],
  ["NES 2.0", withBytes(GAME, 0, header(14 << 2, 1, 0x10, 0x08, 0, 0x0f, 0x07))],
  ["zipped NSF", zipSync({ "a.m3u": bytesOf("a.nsf::NSF,1,Title,1:00"), "a.nsf": NSF }, { mtime })],
])("a mutated %s file is opened whole or refused", (_, file) => {
  expectResultOrRefusal(mutationsOf(file), openFile, expectWhole);
});

test.each(["zip64.zip", "streamed.zip", "game.nes.gz"])(
  "a mutated %s gives the same game or is refused",
  (name) => {
    expectResultOrRefusal(mutationsOf(fixture(name)), openFile, sameBytes(GAME));
  },
);

test("a mutated IPS patch gives a whole game or is refused", () => {
  const patch = bytesOf("PATCH", [0, 0, 4, 0, 2, 1, 1], [0, 0x20, 0, 0, 0, 1, 0, 0xff], "EOF");
  expectResultOrRefusal(mutationsOf(patch), (mutated) => openFile(GAME, { patch: mutated }), expectWhole);
});

test("a mutated BPS patch with a good checksum gives its target or is refused", () => {
  const target = bytesOf(GAME, "ababab", GAME.subarray(0, 4));
  const actions = bytesOf(
    bpsNumber((GAME.length - 1) * 4),
    "\x85ab\x8f",
    bpsNumber(GAME.length * 2),
    "\x8e\x80",
  );
  const body = bpsPatch(GAME, target, actions).subarray(0, -4);
  expectResultOrRefusal(
    mutationsOf(body),
    (mutated) => openFile(GAME, { patch: sealBps(mutated) }),
    sameBytes(target),
  );
});

test("typed times and track lists give sound numbers or are refused", () => {
  const typed = fc.string({ unit: fc.constantFrom(..."0112233599:.,-hms é"), maxLength: 8 });
  expectResultOrRefusal(typed, parseTime, (seconds) => expect(seconds >= 0 && seconds < Infinity).toBe(true));
  expectResultOrRefusal(typed, parseTrackList, (tracks) => expect(Math.min(...tracks)).toBeGreaterThan(0));
});

test("any text survives each marked encoding, and any bytes decode", () => {
  const survives = fc.property(fc.string({ unit: "grapheme" }), (text) => {
    const little = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [Buffer.from(`\ufeff${text}`), little, Buffer.from(little).swap16()]) {
      expect(decodeText(bytes)).toBe(text);
    }
  });
  fc.assert(survives, SETTINGS);
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => decodeText(bytes).length <= bytes.length),
    SETTINGS,
  );
});
