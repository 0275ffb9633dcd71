import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import type { MemoryImage } from "../../track/track.ts";

export const ROM_START = 0x8000;
export const ROM_END = 0x10000;
/** The smallest unit that any board switches. */
export const PAGE_SIZE = 0x1000;
export const PAGE_COUNT = (ROM_END - ROM_START) / PAGE_SIZE;

const INES_BANK_SIZE = 0x4000;
/** Boards with no fixed bank: all of $8000-$FFFF changes at once. */
const WHOLE_SWITCHING_MAPPERS = new Set([7, 11, 34, 66, 79, 111, 113, 140]);

/** The program bytes of a file, and the little that scanners need to know about its board. */
export interface Rom {
  readonly bytes: Uint8Array;
  readonly isCartridge: boolean;
  /** The unit in which banks are numbered for people. */
  readonly bankSize: number;
  /** How many of a byte's neighbours are usually in view with it. */
  readonly windowSize: number;
  /** The offset of each page from $8000 up, where nothing better is known. */
  readonly homePages: readonly number[];
}

function pages(offsetOf: (page: number) => number): number[] {
  return Array.from({ length: PAGE_COUNT }, (_, page) => offsetOf(page));
}

export function romOf(image: MemoryImage): Rom {
  if (image.type === "cartridge") {
    const { prgRom: bytes, mapper } = image.cartridge;
    const fromEnd = (page: number): number => ((PAGE_COUNT - page) * PAGE_SIZE - 1) % bytes.length;
    return {
      bytes,
      isCartridge: true,
      bankSize: INES_BANK_SIZE,
      windowSize: WHOLE_SWITCHING_MAPPERS.has(mapper) ? 2 * INES_BANK_SIZE : INES_BANK_SIZE,
      homePages: pages((page) => bytes.length - 1 - fromEnd(page)),
    };
  }
  const { data, loadAddress, banks } = image.program;
  const padding = banks ? loadAddress % PAGE_SIZE : Math.max(loadAddress - ROM_START, 0);
  const loaded = banks ? data : data.subarray(Math.max(ROM_START - loadAddress, 0));
  const bytes = new Uint8Array(padding + loaded.length);
  bytes.set(loaded, padding);
  return {
    bytes,
    isCartridge: false,
    bankSize: banks ? PAGE_SIZE : ROM_END - ROM_START,
    windowSize: INES_BANK_SIZE,
    homePages: pages((page) => (banks?.[page] ?? page) * PAGE_SIZE),
  };
}

/** Bytes from $8000 up, on no board: what an NSF holds. */
export function flatImage(data: Uint8Array, chips: readonly ExpansionChip[] = []): MemoryImage {
  const program = { data, loadAddress: ROM_START, banks: null, chips, usesIrq: false, initRunsOn: false };
  return { type: "nsf", program };
}
