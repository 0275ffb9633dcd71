import type { Mirroring } from "../cartridge.ts";

/** How most mappers number their mirroring modes. Those with one bit have the first two. */
export const MIRRORING_MODES: readonly Mirroring[] = ["vertical", "horizontal", "single-low", "single-high"];

/** Which of two pages a nametable uses in one of those modes. */
export function nametablePage(mode: number, slot: number): number {
  return (mode < 2 ? slot >> mode : mode) & 1;
}
