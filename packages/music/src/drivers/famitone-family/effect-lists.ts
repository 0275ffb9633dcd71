import { PAGE_SIZE, ROM_START } from "../scanning/rom.ts";
import { canMap } from "../scanning/sound-memory.ts";
import type { Segment } from "../scanning/sound-memory.ts";
import { effectEnd, isAudibleEffect } from "./effect-stream.ts";
import type { EffectCoding } from "./effect-stream.ts";
import { wordAt, wordsAt } from "./words.ts";

/** A list of effects, somewhere in a file. */
export interface EffectList {
  readonly segment: Segment;
  /** What the driver's routine takes. */
  readonly address: number;
  /** Where each effect's pointer is. */
  readonly pointers: readonly number[];
}

/** An 8-bit index reads the list. */
const MOST_POINTERS = 128;
const HEADER_SIZE = 4;

function listAt(
  bytes: Uint8Array,
  coding: EffectCoding,
  address: number,
  shift: number,
  pointers: number[],
): EffectList {
  const last = Math.max(address, ...pointers.map((pointer) => wordAt(bytes, pointer + shift)));
  const end = (effectEnd(bytes, last + shift, coding) ?? last + shift) - shift;
  return { segment: { start: address, end, shift }, address, pointers };
}

function pointersFrom(first: number, count: number, stride: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index * stride);
}

/** Lists that begin with two pointers, to the NTSC list just after them and to the PAL list. */
export function findHeadedLists(bytes: Uint8Array, coding: EffectCoding, usesPal: boolean): EffectList[] {
  const lists: EffectList[] = [];
  for (let offset = 0; offset + HEADER_SIZE < bytes.length; offset++) {
    const address = wordAt(bytes, offset) - HEADER_SIZE;
    if (!canMap(offset, address)) continue;
    const shift = offset - address;
    const [ntsc, pal, firstEffect] = wordsAt(bytes, offset, 3);
    const count = (firstEffect - ntsc) / (pal === ntsc ? 2 : 4);
    if (!Number.isInteger(count) || count < 1 || count > MOST_POINTERS) continue;
    if (pal !== ntsc && pal !== ntsc + 2 * count) continue;
    const effects = wordsAt(bytes, ntsc + shift, count);
    if (!effects.some((effect) => isAudibleEffect(bytes, effect + shift, coding))) continue;
    lists.push(listAt(bytes, coding, address, shift, pointersFrom(usesPal ? pal : ntsc, count, 2)));
  }
  return lists;
}

/**
 * Lists of pointers with no header, known by the effects that follow them one after another.
 * `versions` is the number of pointers to each effect, and `version` the one to take.
 */
export function findBareLists(
  bytes: Uint8Array,
  coding: EffectCoding,
  versions = 1,
  version = 0,
): EffectList[] {
  const lists: EffectList[] = [];
  for (let offset = 0; offset + 1 < bytes.length; offset++) {
    const firstEffect = wordAt(bytes, offset);
    const listSize = (firstEffect - offset) & (PAGE_SIZE - 1);
    const count = listSize / 2;
    if (firstEffect - listSize < ROM_START || count < 2 || count > MOST_POINTERS || count % versions !== 0)
      continue;
    const address = firstEffect - listSize;
    const shift = offset - address;
    if (!listsAdjoiningEffects(bytes, coding, offset, count, shift)) continue;
    const first = address + 2 * version;
    lists.push(listAt(bytes, coding, first, shift, pointersFrom(first, count / versions, 2 * versions)));
  }
  return lists;
}

/** Apart from the scan, which would otherwise make a scope for these closures at every byte of the file. */
function listsAdjoiningEffects(
  bytes: Uint8Array,
  coding: EffectCoding,
  offset: number,
  count: number,
  shift: number,
): boolean {
  const effects = [...new Set(wordsAt(bytes, offset, count))].sort((a, b) => a - b);
  const isFollowed = (effect: number, index: number): boolean =>
    effectEnd(bytes, effect + shift, coding) === effects[index + 1] + shift;
  return (
    effects.length >= 2 &&
    effects[0] === wordAt(bytes, offset) &&
    effects.slice(0, -1).every(isFollowed) &&
    effects.filter((effect) => isAudibleEffect(bytes, effect + shift, coding)).length > effects.length / 2
  );
}
