import fc from "fast-check";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { MemorySink } from "../src/byte-sink.ts";
import { writeWhole } from "../src/destination.ts";
import { safeFileName, UniqueNames } from "../src/file-names.ts";
import { MemoryDestination } from "../src/memory-destination.ts";
import { playlist } from "../src/playlist.ts";
import { ZipDestination } from "../src/zip-destination.ts";

describe("a file name", () => {
  it.each([
    ["Assassin's Touch", "Assassin's Touch"],
    ["Act 1: Who? Me/You", "Act 1 - Who Me-You"],
    ["../../etc/passwd", "etc-passwd"],
    ["C:\\Windows", "C--Windows"],
    ['<b>"Hi"</b>', "b'Hi'-b"],
    ["\x1b[31mred\r\nline\u202egnp.exe", "[31mred linegnp.exe"],
    ["con", "con_"],
    ["LPT1.intro", "LPT1_.intro"],
    ["Console", "Console"],
    ["The End... ", "The End"],
    ["-rf", "rf"],
    ["Cafe\u0301 悪魔城", "Café 悪魔城"],
    ["???", "Untitled"],
    ["日".repeat(100), "日".repeat(40)],
  ])("from %j is %j", (title, name) => {
    expect(safeFileName(title)).toBe(name);
  });

  it("is valid on every system, whatever the title", () => {
    const piece = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom(".", "..", "/", "\\", " ", "nul", ":", "\ud800", "\0"),
    );
    const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const name = safeFileName(pieces.join(""));
      expect(name).not.toMatch(/^$|^[. ]|[. ]$|[<>:"/\\|?*\p{Cc}\p{Cs}]|^nul(\.|$)/iu);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(128);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });

  it("differs from the others on a disk that ignores case", () => {
    const names = new UniqueNames();
    expect(["game", "Game", "game (2)", "other"].map((name) => names.claim(name))).toEqual([
      "game",
      "Game (2)",
      "game (2) (2)",
      "other",
    ]);
  });
});

it("keeps a title on its own line of a playlist", () => {
  const results = [{ title: "One\n/etc/passwd", seconds: 61.6, files: ["01 One.wav"] }];
  expect(new TextDecoder().decode(playlist("Äl\r\nbum", results))).toBe(
    "#EXTM3U\n#EXTENC:UTF-8\n#PLAYLIST:Äl bum\n#EXTINF:62,One /etc/passwd\n01 One.wav\n",
  );
});

describe("a destination in memory", () => {
  it("zips only the files that were finished, with their final headers", () => {
    const sink = new MemorySink();
    const zip = new ZipDestination((bytes) => sink.write(bytes));
    const [kept, dropped] = [zip.create("é.wav"), zip.create("half.wav")];
    for (const file of [kept, dropped]) [[0], [0, 3]].forEach((part) => file.write(Uint8Array.from(part)));
    kept.rewriteStart(Uint8Array.of(1, 2));
    kept.commit();
    dropped.discard();
    zip.finish();
    expect(unzipSync(sink.bytes())).toEqual({ "é.wav": Uint8Array.of(1, 2, 3) });
  });

  it("gives a zipped file the checksum of all its parts", () => {
    const sink = new MemorySink();
    const zip = new ZipDestination((bytes) => sink.write(bytes));
    const file = zip.create("digits");
    for (const part of ["12345", "6789"]) file.write(Buffer.from(part));
    file.commit();
    zip.finish();
    const bytes = Buffer.from(sink.bytes());
    const directory = bytes.indexOf("PK\x01\x02");
    // CRC-32's published check value, then the stored and the unpacked size.
    expect([16, 20, 24].map((field) => bytes.readUInt32LE(directory + field))).toEqual([0xcbf43926, 9, 9]);
  });

  it("refuses to grow past its limit, but does not count what was dropped", () => {
    const destination = new MemoryDestination(10);
    writeWhole(destination, "a", new Uint8Array(6));
    expect(() => writeWhole(destination, "b", new Uint8Array(6))).toThrow("larger than 10 bytes");
    writeWhole(destination, "c", new Uint8Array(4));
    expect([...destination.files.keys()]).toEqual(["a", "c"]);
  });
});
