import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isNsf, parseNsf } from "../../src/nsf/parse-nsf.ts";
import { buildNsf, buildNsfe, bytesOf, chunk, dword, strings, word } from "./build-nsf.ts";

const songsOf = (file) => parseNsf(file).tracks.map(({ song }) => song);

describe("an NSF header", () => {
  it("gives the addresses, tags, rates and songs", () => {
    const file = buildNsf({ load: 0xc123, init: 0xc200, play: 0xc300, ntscRate: 5000, data: [1, 2, 3] });
    expect(parseNsf(file)).toMatchObject({
      format: "nsf",
      title: "Album",
      artist: "Composer",
      copyright: "1999",
      program: { data: Uint8Array.of(1, 2, 3), loadAddress: 0xc123, banks: null, chips: [] },
      initAddress: 0xc200,
      playAddress: 0xc300,
      playMicroseconds: { ntsc: 5000, pal: 19997, dendy: 19997 },
    });
    expect(songsOf(file)).toEqual([0, 1, 2]);
  });

  it.each([
    [0, "ntsc", ["ntsc"]],
    [1, "pal", ["pal"]],
    [2, "ntsc", ["ntsc", "pal"]],
    [3, "pal", ["ntsc", "pal"]],
  ])("with region bits %i prefers %s", (bits, region, regions) => {
    expect(parseNsf(buildNsf({ region: bits }))).toMatchObject({ region, regions });
  });

  it("names every expansion chip and the first banks", () => {
    const { program } = parseNsf(buildNsf({ chips: 0b110101, banks: [0, 0, 0, 0, 0, 0, 0, 1] }));
    expect(program.chips).toEqual(["vrc6", "fds", "n163", "5b"]);
    expect(program.banks).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);
  });

  it.each([
    ["UTF-8", "Pokémon ♪", "Pokémon ♪"],
    ["Shift-JIS", [0x83, 0x68, 0x83, 0x89, 0x83, 0x53, 0x83, 0x93], "ドラゴン"],
    ["Windows-1252", [0x43, 0x61, 0x66, 0xe9, 0x20, 0x96, 0x20, 0x31], "Café – 1"],
    ["a full field with no terminator", "x".repeat(32), "x".repeat(32)],
    ["the mark for unknown", "<?>", ""],
    ["escape codes", "\x1b[2Jhi\nthere", "\ufffd[2Jhi there"],
  ])("reads a title in %s", (_, stored, title) => {
    expect(parseNsf(buildNsf({ tags: [stored, "Composer"] })).title).toBe(title);
  });

  it("honours the NSF2 flags only from version 2", () => {
    expect(parseNsf(buildNsf({ version: 2, flags: 0x70 }))).toMatchObject({
      format: "nsf2",
      playAddress: null,
      program: { usesIrq: true, initRunsOn: true },
    });
    expect(parseNsf(buildNsf({ version: 1, flags: 0x70 }))).toMatchObject({
      playAddress: 0x8001,
      program: { usesIrq: false, initRunsOn: false },
    });
  });

  it("keeps metadata out of the program", () => {
    const nsf = parseNsf(buildNsf({ version: 2, metadata: chunk("tlbl", strings("One", "Two")) }));
    expect(nsf.program.data).toHaveLength(2);
    expect(nsf.tracks.map(({ title }) => title)).toEqual(["One", "Two", null]);
  });

  it("refuses metadata that it cannot read only if the header requires it", () => {
    for (const metadata of [chunk("ZZZZ", [1]), chunk("tlbl", [1, 2, 3]).slice(0, -1)]) {
      expect(songsOf(buildNsf({ version: 2, metadata }))).toEqual([0, 1, 2]);
      expect(() => parseNsf(buildNsf({ version: 2, flags: 0x80, metadata }))).toThrow(/ZZZZ|tlbl/);
    }
  });
});

describe("NSFe chunks", () => {
  it("give tags, titles, artists and times", () => {
    const nsf = parseNsf(
      buildNsfe(
        chunk("auth", strings("Game", "Someone", "2001", "Ripper")),
        chunk("tlbl", strings("A", "", "C")),
        chunk("taut", strings("Guest")),
        chunk("time", [90_500, -1].flatMap(dword)),
        chunk("fade", [0, 4000].flatMap(dword)),
        chunk("misc", [1, 2, 3]),
      ),
    );
    expect(nsf).toMatchObject({ format: "nsfe", title: "Game", artist: "Someone", copyright: "2001" });
    expect(nsf.tracks).toEqual([
      { song: 0, kind: "music", title: "A", artist: "Guest", seconds: 90.5, fadeSeconds: 0 },
      { song: 1, kind: "music", title: null, artist: null, seconds: null, fadeSeconds: 4 },
      { song: 2, kind: "music", title: "C", artist: null, seconds: null, fadeSeconds: null },
    ]);
  });

  it("reorder and omit tracks, and put effects last", () => {
    expect(songsOf(buildNsfe(chunk("plst", [2, 9, 0])))).toEqual([2, 0]);
    const { tracks } = parseNsf(buildNsfe(chunk("psfx", [0])));
    expect(tracks.map(({ song, kind }) => `${song} ${kind}`)).toEqual(["1 music", "2 music", "0 effect"]);
  });

  it("give banks, rates, regions and NSF2 features", () => {
    const file = buildNsfe(
      chunk("BANK", [3, 4]),
      chunk("RATE", [1000, 2000, 3000].flatMap(word)),
      chunk("regn", [0b101, 2]),
      chunk("NSF2", [0x10]),
    );
    expect(parseNsf(file)).toMatchObject({
      program: { banks: [3, 4, 0, 0, 0, 0, 0, 0], usesIrq: true },
      playMicroseconds: { ntsc: 1000, pal: 2000, dendy: 3000 },
      region: "dendy",
      regions: ["ntsc", "dendy"],
    });
  });
});

describe("a bad file", () => {
  it.each([
    ["a header alone", buildNsf({ data: [] }), /cut off/],
    ["less data than stated", buildNsf({ version: 2, metadata: chunk("NEND") }).slice(0, 0x81), /cut off/],
    ["no songs", buildNsf({ songs: 0 }), /no tracks/],
    ["a load address in work RAM", buildNsf({ load: 0x0200 }), /load address, \$0200/],
    ["no init address", buildNsf({ init: 0 }), /init address/],
    ["an unknown mandatory chunk", buildNsfe(chunk("WHAT")), /WHAT chunk/],
    ["a YM2413", buildNsfe(chunk("VRC7", [1])), /YM2413/],
    ["a cut-off chunk", buildNsfe().slice(0, 31), /cut off in its DATA/],
    ["no INFO", Uint8Array.from([...bytesOf("NSFE"), ...chunk("DATA", [0])]), /INFO/],
    ["no DATA", buildNsfe().slice(0, 22), /DATA/],
  ])("with %s is named", (_, file, message) => {
    expect(isNsf(file)).toBe(true);
    expect(() => parseNsf(file)).toThrow(message);
  });

  it("gives tracks or our own error, however it is damaged", () => {
    const chunks = [chunk("tlbl", strings("A", "B")), chunk("time", dword(5)), chunk("plst", [1, 0])];
    const files = [buildNsfe(...chunks), buildNsf({ version: 2, flags: 0x80, metadata: chunks.flat() })];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
    const property = fc.property(fc.constantFrom(...files), edits, fc.nat(60), (original, changes, cut) => {
      const file = original.slice(0, original.length - cut);
      for (const [offset, value] of changes) file[offset % file.length] = value;
      let nsf;
      try {
        nsf = parseNsf(file);
      } catch (error) {
        return error instanceof CartuneError;
      }
      return nsf.tracks.length > 0 && nsf.regions.includes(nsf.region);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe("an NSFe's sound settings", () => {
  it("give each chip's level against the pulses'", () => {
    // The pulses at -100 millibels, the Namco 163 at 1,900, an unknown device and a stray byte.
    const mix = chunk("mixe", [0, 0x9c, 0xff, 6, 0x6c, 0x07, 9, 0, 0, 2]);
    expect(parseNsf(buildNsfe(mix)).program.decibels).toEqual({ n163: 20 });
  });

  it.each([128, 152])("give a VRC7's instruments from a set of %i bytes", (size) => {
    const patches = Array.from({ length: size }, (_, index) => index);
    const { vrc7Patches } = parseNsf(buildNsfe(chunk("VRC7", [0, ...patches]))).program;
    expect([...vrc7Patches]).toEqual(patches.slice(0, 128));
  });
});
