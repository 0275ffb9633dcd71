import type { Region } from "@cartune/core/timing";

/** The region of a game that needs one and whose usual header does not say so. */
export function regionOfKnownGame(prgRom: Uint8Array): Region | null {
  return new TextDecoder("latin1").decode(prgRom).includes("NES ELITE IMAGE") ? "pal" : null;
}
