import { ROM_START } from "./memory-map.ts";

/** Players keep their vectors, and some their own code, at the very top. */
const USABLE_ROM_END = 0xff00;

/**
 * An address in ROM for `size` bytes that no track uses, or null. Filler is taken first, since bytes that these
 * tracks never read may still be tables that a decoder wants.
 */
export function findFreeSpace(
  used: Uint8Array,
  size: number,
  byteAt: (address: number) => number,
): number | null {
  const filler = longestRun((address) => !used[address] && byteAt(address) === byteAt(address + 1));
  const run = filler.length >= size ? filler : longestRun((address) => !used[address]);
  // The middle is furthest from whatever a track might read a little past.
  return run.length >= size ? run.start + Math.floor((run.length - size) / 2) : null;
}

function longestRun(isFree: (address: number) => boolean): { start: number; length: number } {
  let longest = { start: ROM_START, length: 0 };
  for (let address = ROM_START, start = ROM_START; address < USABLE_ROM_END; address++) {
    if (!isFree(address)) start = address + 1;
    else if (address + 1 - start > longest.length) longest = { start, length: address + 1 - start };
  }
  return longest;
}
