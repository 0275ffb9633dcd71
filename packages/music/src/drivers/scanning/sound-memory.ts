import { clamp } from "@cartune/core/clamp";
import { PAGE_COUNT, PAGE_SIZE, ROM_END, ROM_START } from "./rom.ts";
import type { Rom } from "./rom.ts";

/** Addresses from `start` up to `end`, whose bytes lie at `address + shift` in the file. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

function pageOf(address: number): number {
  return clamp(Math.floor((address - ROM_START) / PAGE_SIZE), 0, PAGE_COUNT - 1);
}

/** Whether a board could put the byte at a file offset at this address. */
export function canMap(offset: number, address: number): boolean {
  return address >= ROM_START && address < ROM_END && (offset - address) % PAGE_SIZE === 0;
}

/** Whether two segments can be in view at once. */
export function fitTogether(a: Segment, b: Segment): boolean {
  return a.shift === b.shift || pageOf(a.end - 1) < pageOf(b.start) || pageOf(b.end - 1) < pageOf(a.start);
}

/** The rest of the bank around a segment, or of the next size of bank that its alignment allows. */
function surroundings(rom: Rom, { start, end, shift }: Segment): Segment {
  let size = rom.windowSize;
  while (shift % size !== 0 && size > PAGE_SIZE) size /= 2;
  return { start: start - (start % size), end: Math.ceil(end / size) * size, shift };
}

/** $8000-$FFFF as a sound driver sees it: its own code and one block of data, whatever banks they are in. */
export class SoundMemory {
  /** The 32 KiB from $8000. */
  readonly bytes = new Uint8Array(ROM_END - ROM_START);
  private readonly pages: number[];
  private readonly bankSize: number;

  constructor(rom: Rom, segments: readonly Segment[]) {
    this.bankSize = rom.bankSize;
    this.pages = [...rom.homePages];
    for (const { start, end, shift } of [
      ...segments.map((segment) => surroundings(rom, segment)),
      ...segments,
    ]) {
      for (let page = pageOf(start); page <= pageOf(end - 1); page++) {
        const offset = ROM_START + page * PAGE_SIZE + shift;
        if (offset >= 0 && offset < rom.bytes.length) this.pages[page] = offset;
      }
    }
    this.pages.forEach((offset, page) =>
      this.bytes.set(rom.bytes.subarray(offset, offset + PAGE_SIZE), page * PAGE_SIZE),
    );
  }

  holds(address: number): boolean {
    return address >= ROM_START && address < ROM_END;
  }

  /** 0 outside the ROM. */
  byte(address: number): number {
    return this.holds(address) ? this.bytes[address - ROM_START] : 0;
  }

  word(address: number): number {
    return this.byte(address) | (this.byte(address + 1) << 8);
  }

  /** Stops at the end of the ROM. */
  slice(address: number, length: number): number[] {
    if (!this.holds(address)) return [];
    return Array.from(this.bytes.subarray(address - ROM_START, address - ROM_START + length));
  }

  bankOf(address: number): number {
    return Math.floor(this.pages[pageOf(address)] / this.bankSize);
  }
}
