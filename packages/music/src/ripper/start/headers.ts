import { ROM_END, ROM_START } from "../../drivers/scanning/rom.ts";
import { valueOf, withValue } from "../trial/attempt.ts";
import type { Attempt, Slot } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { entryOf } from "../trial/entry.ts";
import { open } from "../trial/opening.ts";
import type { Reach } from "../trial/opening.ts";
import type { RomUse } from "../trial/rom-use.ts";
import { placeOf } from "../watch/address-space.ts";
import { wordAt } from "./call-sites.ts";

const LONGEST_HEADER = 32;
const MIN_POINTERS = 2;
/** A tune's data lies this near to its header. */
const FURTHEST_DATA = 0x2000;
const PAGE = 0x100;
/** LDY, LDX and LDA with a constant. */
const LOADS_CONSTANT = new Set([0xa0, 0xa2, 0xa9]);
const MAX_BYTES_BETWEEN_LOADS = 6;

/**
 * Where a routine takes a pointer to a tune's header: the same try for each place in ROM that is laid out like
 * that header, and that the game names somewhere. This reaches tunes whose callers lie in other banks.
 */
export function similarHeaders(
  bench: Bench,
  attempt: Attempt,
  use: RomUse,
  slots: readonly Slot[],
  reach: Reach,
): Attempt[] {
  const { machine } = bench;
  const heard = open(bench, attempt, reach);
  const withStride = (stride: number): Slot | undefined =>
    slots.find((slot) => {
      const next = withValue(attempt, slot, valueOf(bench, attempt, slot) ^ 1);
      const entry = entryOf(heard, open(bench, next, reach));
      return entry?.byPointer && entry.stride === stride;
    });
  const [low, high] = [withStride(1), withStride(PAGE)];
  if (low === undefined || high === undefined) return [];
  const header = valueOf(bench, attempt, low) + PAGE * valueOf(bench, attempt, high);

  bench.load(attempt.snapshot);
  const wasRead = (address: number): boolean =>
    address >= ROM_START && use.reads.has(placeOf(machine, address & 0xffff));
  const fields: number[] = [];
  for (let offset = 0; offset < LONGEST_HEADER && (offset === 0 || wasRead(header + offset)); offset++)
    if (wasRead(header + offset + 1) && wasRead(wordAt(machine, header + offset))) fields.push(offset++);
  if (fields.length < MIN_POINTERS) return [];

  const distancesFrom = (address: number): number[] =>
    fields.map((offset) => wordAt(machine, address + offset) - address);
  const model = distancesFrom(header);
  const isSimilar = (distance: number, index: number): boolean =>
    Math.abs(distance) <= Math.max(FURTHEST_DATA, 2 * Math.abs(model[index])) &&
    Math.sign(distance) === Math.sign(model[index]);
  const similar = [...namedAddresses(machine.board.memory.prgRom.bytes)]
    .filter((address) => address >= ROM_START && address < ROM_END - LONGEST_HEADER)
    .filter((address) => distancesFrom(address).every(isSimilar));
  // A table of headers looks like one too.
  const isTable = (address: number): boolean =>
    distancesFrom(address).some((distance) => similar.includes(address + distance));
  return similar
    .filter((address) => address !== header && !isTable(address))
    .sort((a, b) => a - b)
    .map((address) => withValue(withValue(attempt, low, address % PAGE), high, address >> 8));
}

/** Every word in the ROM, and every two constants that are loaded one soon after the other. */
function namedAddresses(rom: Uint8Array): Set<number> {
  const addresses = new Set<number>();
  for (let at = 0; at < rom.length - 1; at++) {
    addresses.add(rom[at] + PAGE * rom[at + 1]);
    if (!LOADS_CONSTANT.has(rom[at])) continue;
    for (let next = at + 2; next <= at + MAX_BYTES_BETWEEN_LOADS && next < rom.length - 1; next++) {
      if (!LOADS_CONSTANT.has(rom[next])) continue;
      addresses.add(rom[at + 1] + PAGE * rom[next + 1]).add(rom[next + 1] + PAGE * rom[at + 1]);
    }
  }
  return addresses;
}
