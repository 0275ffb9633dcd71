import { CartuneError } from "@cartune/core/error";
import { describe, expect, test } from "vitest";
import { decodeLines, decodeText } from "../src/text/decode-text.ts";
import { parseTime } from "../src/text/parse-time.ts";
import { parseTrackList } from "../src/text/parse-track-list.ts";
import { plainText } from "../src/text/plain-text.ts";
import { bytesOf } from "./samples.ts";

describe("decodeText", () => {
  const text = "Café 星の歌, 1:30";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["UTF-16BE", Buffer.from(text, "utf16le").swap16()],
  ])("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  test.each([
    ["星のうた", "\x90\xaf\x82\xcc\x82\xa4\x82\xbd"],
    ["山田太郎", "\x8eR\x93c\x91\xbe\x98Y"],
    ["Stage 1 (森)", "Stage 1 (\x90X)"],
    ["ｽﾃｰｼﾞ1", "\xbd\xc3\xb0\xbc\xde1"],
    ["BGM１", "BGM\x82P"],
    ["タイトル", "\x83^\x83C\x83g\x83\x8b"],
  ])("reads %s in Shift-JIS", (expected, bytes) => expect(decodeText(bytesOf(bytes))).toBe(expected));

  test.each([
    ["Pokémon", "Pok\xe9mon"],
    ["© 1991 Müller", "\xa9 1991 M\xfcller"],
    ["généré à Noël", "g\xe9n\xe9r\xe9 \xe0 No\xebl"],
    ["“Don’t” – 5 €", "\x93Don\x92t\x94 \x96 5 \x80"],
    ["Größe", "Gr\xf6\xdfe"],
    ["ÉTÉ", "\xc9T\xc9"],
    ["L’été", "L\x92\xe9t\xe9"],
    ["Rock ’n’ Roll", "Rock \x92n\x92 Roll"],
    ["Canção", "Can\xe7\xe3o"],
    ["Ääni ja äänet", "\xc4\xe4ni ja \xe4\xe4net"],
  ])("reads %s in Windows-1252", (expected, bytes) => expect(decodeText(bytesOf(bytes))).toBe(expected));

  test("splits lines at every kind of line end", () => {
    expect(decodeLines(bytesOf("a\r\nb\rc\n\nd"))).toEqual(["a", "b", "c", "", "d"]);
  });
});

describe("parseTime", () => {
  test.each([
    ["90", 90],
    [" 2.5 ", 2.5],
    ["2,5", 2.5],
    [".5", 0.5],
    ["90s", 90],
    ["1:30", 90],
    ["01:30.25", 90.25],
    ["1:02:03", 3723],
    ["90:00", 5400],
    ["1m30s", 90],
    ["1M 30S", 90],
    ["1m30", 90],
    ["1.5 min", 90],
    ["1h", 3600],
    ["1h30", 5400],
    ["1h30s", 3630],
    ["１：３０", 90],
  ])("reads %j as %d", (typed, seconds) => expect(parseTime(typed)).toBe(seconds));

  test.each([
    "",
    " ",
    "-5",
    "1:75",
    "1:5",
    "1:75:00",
    "1,500",
    "1e3",
    "0x10",
    "Infinity",
    "30s1m",
    "500ms",
    "m",
  ])("refuses %j", (typed) => expect(() => parseTime(typed)).toThrow(/is not a time/));
});

describe("parseTrackList", () => {
  test.each([
    ["2", [2]],
    ["1-5", [1, 2, 3, 4, 5]],
    ["1,3", [1, 3]],
    [" 7 – 8, 02;7 ", [7, 8, 2]],
    ["1..2 4,", [1, 2, 4]],
  ])("reads %j", (typed, tracks) => expect(parseTrackList(typed)).toEqual(tracks));

  test.each(["", "0", "5-1", "-1", "1-", "1.5", "two", "1-99999999999"])("refuses %j", (typed) =>
    expect(() => parseTrackList(typed)).toThrow(CartuneError),
  );
});

test("plainText disarms escape codes, line breaks and reordering marks, and nothing else", () => {
  expect(plainText("a\x1b[2Jb\x9b1m\r\nc\u202ed")).toBe("a\ufffd[2Jb\ufffd1m c\ufffdd");
  expect(plainText("<b>Café</b> 星 ../")).toBe("<b>Café</b> 星 ../");
});
