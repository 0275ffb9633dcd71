import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseNsf } from "../../src/nsf/parse-nsf.ts";
import { applyPlaylist } from "../../src/nsf/playlist.ts";
import { buildNsf, buildNsfe, bytesOf, chunk, strings } from "./build-nsf.ts";

const nsf = parseNsf(buildNsf({ songs: 20 }));
const apply = (text, name = "game.nsf", base = nsf) =>
  applyPlaylist(base, Uint8Array.from(bytesOf(text)), name);
const songsOf = (text, name?) => apply(text, name).tracks.map(({ song }) => song);
const entry = (fields) => apply(`game.nsf::NSF,1,${fields}`).tracks[0];

describe("an m3u beside an NSF", () => {
  it("counts decimal songs from 1 and hexadecimal ones from 0", () => {
    expect(songsOf("g::NSF,1\ng::NSF,$00\ng::NSF,$0a\ng::nsf, 10 ,Title")).toEqual([0, 0, 10, 9]);
  });

  it("counts from 0 throughout if it has a decimal 0", () => {
    expect(songsOf("g::NSF,0\ng::NSF,1")).toEqual([0, 1]);
  });

  it("reorders and omits tracks, and passes over songs that do not exist", () => {
    expect(songsOf("# comment\n\ng::NSF,3\ng::NSF,99\ng::NSF,x\n#g::NSF,5\ng::NSF,2")).toEqual([2, 1]);
  });

  it.each([
    ["T,90", 90, null],
    ["T,1:30,,5", 90, 5],
    ["T,0:01:30.250,-,0:00:07", 90.25, 7],
    ["T,1:30,0:40,5,3", 170, 5],
    ["T,1:30,0:10-,0,2", 170, 0],
    ["T,1:30,-,,2", 180, null],
    ["T,,,10", null, 10],
  ])("reads the times of %s", (fields, seconds, fadeSeconds) => {
    expect(entry(fields)).toMatchObject({ title: "T", seconds, fadeSeconds });
  });

  it.each([
    [String.raw`One\, Two,1:00`, "One, Two"],
    ["One, Two,1:00", "One, Two"],
    ["1942,1:00", "1942"],
    [String.raw`AC\DC \\,1:00`, "AC\\DC \\"],
    ["\x1b[31mRed,1:00", "\ufffd[31mRed"],
  ])("reads the title of %s", (fields, title) => {
    expect(entry(fields)).toMatchObject({ title, seconds: 60 });
  });

  it("keeps the file's own title where it has none", () => {
    const tagged = parseNsf(buildNsfe(chunk("tlbl", strings("Own"))));
    expect(apply("g::NSF,1,,5", "g", tagged).tracks[0]).toMatchObject({ title: "Own", seconds: 5 });
  });

  const line = "game.nsf::NSF,2,Café,5\r\n";
  it.each([
    ["a byte-order mark", `\ufeff${line}`],
    ["UTF-16", [...Buffer.from(`\ufeff${line}`, "utf16le")]],
    ["Windows-1252", [...Buffer.from(line, "latin1")]],
  ])("may have %s and CRLF", (_, bytes) => {
    expect(apply(bytes).tracks).toMatchObject([{ song: 1, title: "Café", seconds: 5 }]);
  });

  it("takes the album's tags from comments in either style", () => {
    const tagged = apply("# @TITLE  Quest\n# @ARTIST Studio\n# Composer: A. Person\ng::NSF,1");
    expect(tagged).toMatchObject({ title: "Quest", artist: "A. Person", copyright: "1999" });
  });

  it("gives only this file's entries when it lists several", () => {
    expect(songsOf("other.nsf::NSF,1\nsets\\GAME.NSF::NSF,2", "game.nsf")).toEqual([1]);
  });

  it("changes nothing when it lists no NSF tracks", () => {
    expect(apply("#EXTM3U\n#EXTINF:5,Title\n01 Title.wav")).toBe(nsf);
  });

  it("is refused past its limit of entries", () => {
    expect(() => apply("g::NSF,1\n".repeat(1001))).toThrow(/limit of 1000 entries/);
  });

  it("gives real songs and finite times, whatever its text", () => {
    const piece = fc.constantFrom(..."g::NSF,|,|1|0|$|\\|:|-|.|\n|#|é|9999999999|'".split("|"));
    const isTime = (time) => time === null || (Number.isFinite(time) && time >= 0);
    const property = fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) =>
      apply(`g::NSF,1,${pieces.join("")}`).tracks.every(
        ({ song, seconds, fadeSeconds }) => song < 20 && isTime(seconds) && isTime(fadeSeconds),
      ),
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
