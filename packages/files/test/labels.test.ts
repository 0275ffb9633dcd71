import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { findLabel } from "../src/labels/find-label.ts";
import { readLabels } from "../src/labels/read-labels.ts";

// ld65 wrote both, for two banks at $8000: Title::update in the first; a NOP, Sound::init, Sound::update and
// _music_play, a byte each, in the second.
const [DEBUG_FILE, LABEL_FILE] = ["game.dbg", "game.lbl"].map((name) =>
  readFileSync(new URL(`../../../fixtures/labels/${name}`, import.meta.url), "utf8"),
);
const read = (text: string) => readLabels(Buffer.from(text));

describe("a debug file", () => {
  const labels = read(DEBUG_FILE);

  it("gives each symbol's address and its place in PRG ROM", () => {
    expect(findLabel(labels, "Title::update")).toMatchObject({ value: 0x8000, prgOffset: 0 });
    expect(findLabel(labels, "Sound::update")).toMatchObject({ value: 0x8002, prgOffset: 0x4002 });
    expect(findLabel(labels, "SOUND_BANK")).toEqual({ name: "SOUND_BANK", value: 1 });
  });

  it("gives no place where the header is added after linking", () => {
    const headerless = DEBUG_FILE.replace(/^seg.*"HEADER".*\n/m, "");
    expect(findLabel(read(headerless), "init").prgOffset).toBeUndefined();
  });

  it("finds a symbol without its scope, without C's underscore, or in another case", () => {
    const values = ["init", "music_play", "sound::INIT"].map((name) => findLabel(labels, name).value);
    expect(values).toEqual([0x8001, 0x8003, 0x8001]);
  });

  it("says which symbols may have been meant", () => {
    expect(() => findLabel(labels, "update")).toThrow(/may mean .*Sound::update \(\$8002\)/);
    expect(() => findLabel(labels, "music")).toThrow("There is no symbol music. Try _music_play ($8003).");
  });
});

describe("a label file", () => {
  const withAccent = `${LABEL_FILE}al 009000 .café\n`;
  const crlf = withAccent.replaceAll("\n", "\r\n");

  it.each([
    ["UTF-8", Buffer.from(withAccent)],
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${crlf}`)],
    ["UTF-16", Buffer.from(`\ufeff${crlf}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${crlf}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(crlf, "latin1")],
  ])("is read in %s", (_name, bytes) => {
    const labels = readLabels(bytes);
    expect(["init", "café"].map((name) => findLabel(labels, name).value)).toEqual([0x8001, 0x9000]);
  });

  it("is refused with what to give instead", () => {
    expect(() => read("Modules list:\n")).toThrow("Give a file from ld65 --dbgfile or ld65 -Ln.");
    expect(() => read(DEBUG_FILE.replace(/^sym.*\n/gm, ""))).toThrow("Assemble with ca65 -g.");
  });
});

it("gives a label or a CartuneError for any damage", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'019x=,"\n\0ÿ')), { maxLength: 30 });
  fc.assert(
    fc.property(fc.constantFrom(DEBUG_FILE, LABEL_FILE), damage, (text, changes) => {
      const characters = [...text];
      for (const [at, character] of changes) characters[at % text.length] = character;
      try {
        expect(Number.isInteger(findLabel(read(characters.join("")), "init").value)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(CartuneError);
      }
    }),
    { seed: 8, numRuns: 300 },
  );
});
