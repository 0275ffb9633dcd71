import { CartuneError } from "@cartune/core/error";
import type { Chunks } from "./chunks.ts";
import { EXPANSION_CHIPS } from "./nsf.ts";
import type { NsfProgram } from "./nsf.ts";

/** In a `mixe` chunk, the 2A03's pulses are device 0 and its other channels device 1. */
export const FIRST_EXPANSION_DEVICE = 2;
export const MILLIBELS_PER_DECIBEL = 100;
const MIX_ENTRY_SIZE = 3;
/** The first byte of a `VRC7` chunk; 1 asks for a YM2413. */
export const VRC7_DEVICE = 0;
/** Sixteen instruments of eight bytes. The drums that may follow are not on a VRC7. */
const VRC7_PATCHES_SIZE = 128;

/** What the `mixe` and `VRC7` chunks change about the sound chips. */
export function readSoundChunks(chunks: Chunks): Pick<NsfProgram, "decibels" | "vrc7Patches"> {
  const [mix, vrc7] = [chunks.get("mixe"), chunks.get("VRC7")];
  return { decibels: mix && readMix(mix), vrc7Patches: vrc7 && readVrc7Patches(vrc7) };
}

function readMix(chunk: Uint8Array): NsfProgram["decibels"] {
  const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
  const levels = new Map<number, number>();
  for (let offset = 0; offset + MIX_ENTRY_SIZE <= chunk.length; offset += MIX_ENTRY_SIZE)
    levels.set(chunk[offset], view.getInt16(offset + 1, true) / MILLIBELS_PER_DECIBEL);
  const pulses = levels.get(0) ?? 0;
  return Object.fromEntries(
    EXPANSION_CHIPS.flatMap((chip, index) => {
      const level = levels.get(FIRST_EXPANSION_DEVICE + index);
      return level === undefined ? [] : [[chip, level - pulses]];
    }),
  );
}

function readVrc7Patches(chunk: Uint8Array): Uint8Array | undefined {
  if ((chunk.at(0) ?? VRC7_DEVICE) !== VRC7_DEVICE)
    throw new CartuneError("The file needs a YM2413 in place of the VRC7, which is not supported.");
  return chunk.length > VRC7_PATCHES_SIZE
    ? new Uint8Array(chunk.subarray(1, 1 + VRC7_PATCHES_SIZE))
    : undefined;
}
