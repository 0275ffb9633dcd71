import type { Region } from "@cartune/core/timing";

/** Matches any byte: an address or a number that differs between builds. */
const ANY = -1;

/** Something that a game's program holds, at any address. */
interface Mark {
  readonly pattern: readonly number[];
  /** How often it must occur; once unless given. */
  readonly times?: number;
  /** 2 for what only this game has, 1 for what a tribute or a remake might share. */
  readonly weight: 1 | 2;
}

/** What a game needs that its usual header does not state. */
export interface GameNeeds {
  readonly region: Region;
  readonly needsNoisyRam: boolean;
}

interface KnownGame extends GameNeeds {
  /** From the original's size to that of a generous mod. A larger image is a multicart with other games. */
  readonly prgSizes: readonly [least: number, most: number];
  readonly marks: readonly Mark[];
}

const WEIGHT_NEEDED = 4;

function text(characters: string): number[] {
  return Array.from(characters, (character) => character.charCodeAt(0));
}

/**
 * Every build of Elite needs PAL's long vblank, the one called NTSC too. The marks are of different kinds and
 * in different banks, so that a mod can rewrite all the text, or all the marked code, and still be known.
 */
const ELITE: KnownGame = {
  region: "pal",
  // Its checksums pass on uniform RAM, which then shows as eight garbled commanders.
  needsNoisyRam: true,
  prgSizes: [0x20000, 0x80000],
  marks: [
    // Long routines poll for sprite 0 as they go: BPL, LDA $2002, ASL, BPL, JSR.
    { pattern: [0x10, 0x09, 0xad, 0x02, 0x20, 0x0a, 0x10, 0x03, 0x20], times: 16, weight: 2 },
    // The vblank code pays for each step from a budget of cycles: a 16-bit subtraction, then BMI over a JMP.
    {
      pattern: [0xe9, ANY, 0x85, ANY, 0xa5, ANY, 0xe9, ANY, 0x85, ANY, 0x30, 0x03, 0x4c],
      times: 8,
      weight: 2,
    },
    // The build's banner.
    { pattern: text("NES ELITE IMAGE"), weight: 2 },
    // The credits.
    { pattern: text("BRABEN"), weight: 1 },
    // The seeds of the first galaxy, which all versions of Elite share.
    { pattern: [0x4a, 0x5a, 0x48, 0x02, 0x53, 0xb7], weight: 1 },
    // The publisher's label, in front of the vectors.
    { pattern: [...text("EL              "), ANY, ANY, ANY, ANY, 0x38, 0x04], weight: 1 },
  ],
};

const KNOWN_GAMES: readonly KnownGame[] = [ELITE];

/** Recognises a game by what it holds rather than by a checksum, since people rebuild and mod their games. */
export function knownGame(prgRom: Uint8Array): GameNeeds | null {
  return KNOWN_GAMES.find((game) => isGame(prgRom, game)) ?? null;
}

function isGame(prgRom: Uint8Array, { prgSizes: [least, most], marks }: KnownGame): boolean {
  if (prgRom.length < least || prgRom.length > most) return false;
  const found = marks.filter((mark) => hasMark(prgRom, mark));
  return found.reduce((sum, mark) => sum + mark.weight, 0) >= WEIGHT_NEEDED;
}

function hasMark(prgRom: Uint8Array, { pattern, times = 1 }: Mark): boolean {
  let count = 0;
  for (
    let at = prgRom.indexOf(pattern[0]);
    at >= 0 && count < times;
    at = prgRom.indexOf(pattern[0], at + 1)
  ) {
    if (pattern.every((byte, index) => byte === ANY || byte === prgRom[at + index])) count++;
  }
  return count === times;
}
