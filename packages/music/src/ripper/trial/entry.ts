import type { Opening } from "./opening.ts";
import type { RomRead } from "./rom-use.ts";

const LONGEST_ENTRY = 64;
const PAGE = 0x100;
/** A driver begins to read a tune within this many bytes of a pointer to it. */
const POINTER_SLACK = 16;

/** The first read in which two tries differ, where one instruction makes it in both. */
export interface Entry extends RomRead {
  readonly stride: number;
}

export function entryOf(opening: Opening, neighbour: Opening): Entry | null {
  const index = opening.reads.findIndex(({ place }, at) => place !== neighbour.reads[at]?.place);
  const [read, other] = [opening.reads[index], neighbour.reads[index]] as (RomRead | undefined)[];
  return read && read.reader === other?.reader
    ? { ...read, stride: Math.abs(read.place - other.place) }
    : null;
}

/** Whether the entries of neighbouring values lie as those of a table do. */
export function isInTable(entry: Entry | null): boolean {
  return entry !== null && entry.stride <= LONGEST_ENTRY;
}

/** Whether a value is half of a pointer, or a bank, going by its entry against that of the next value. */
export function isPartOfAddress({ stride, place, byPointer }: Entry, value: number): boolean {
  return stride % PAGE === 0 || (byPointer && stride === 1 && ((place - value) & 0xff) <= POINTER_SLACK);
}

/** What to add to a value for the next entry: more than 1 where it is an offset, not an index. */
export function stepOf({ stride, place }: Entry, opening: Opening): number {
  if (stride !== 1) return 1;
  const places = new Set(opening.reads.map((read) => read.place));
  let size = 1;
  while (places.has(place + size)) size++;
  return size <= LONGEST_ENTRY ? size : 1;
}
