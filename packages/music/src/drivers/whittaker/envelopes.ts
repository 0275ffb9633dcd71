import { signedByte } from "../../score/notation.ts";
import { VOLUME_MASK } from "../performance/registers.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";

/** Set in a volume envelope's last entry. */
export const LAST_ENTRY = 0x80;
/** In a pitch envelope or an effect's envelope. */
export const START_OVER = 0x80;

/** An 8-bit index reads an envelope. */
const LONGEST_ENVELOPE = 256;

export interface EnvelopeShape {
  readonly size: number;
  readonly values: number[];
  readonly loop: number | null;
  readonly hasEnd: boolean;
}

/**
 * The bytes up to the first that ends the envelope. `limit` is where other data begins: an envelope
 * that has lost its end runs on into that, and is not taken to own it.
 */
function bytesUpToEnd(
  memory: SoundMemory,
  address: number,
  limit: number,
  isEnd: (byte: number, index: number) => boolean,
): { bytes: number[]; hasEnd: boolean } {
  const bytes = memory.slice(address, Math.min(limit - address, LONGEST_ENVELOPE));
  const end = bytes.findIndex(isEnd);
  return end < 0 ? { bytes, hasEnd: false } : { bytes: bytes.slice(0, end + 1), hasEnd: true };
}

export function readVolumeEnvelope(memory: SoundMemory, address: number, limit: number): EnvelopeShape {
  const { bytes, hasEnd } = bytesUpToEnd(
    memory,
    address,
    limit,
    (byte, index) => index > 0 && byte >= LAST_ENTRY,
  );
  const [repeats, ...entries] = bytes;
  // The counter is signed, so a count past 128 has run out at once.
  const frames = repeats > 0x80 ? 1 : repeats + 1;
  const values = entries.flatMap((entry) =>
    Array<number>(entry >= LAST_ENTRY ? 1 : frames).fill(entry & VOLUME_MASK),
  );
  return { size: bytes.length, values, loop: null, hasEnd };
}

export function readPitchEnvelope(memory: SoundMemory, address: number, limit: number): EnvelopeShape {
  const { bytes, hasEnd } = bytesUpToEnd(memory, address, limit, (byte) => byte === START_OVER);
  const offsets = hasEnd && bytes.length > 1 ? bytes.slice(0, -1) : bytes;
  return { size: bytes.length, values: offsets.map(signedByte), loop: hasEnd ? 0 : null, hasEnd };
}

/** One value a step; each effect says how many frames a step lasts. */
export function readEffectEnvelope(memory: SoundMemory, address: number, limit: number): EnvelopeShape {
  const { bytes, hasEnd } = bytesUpToEnd(memory, address, limit, (byte) => byte >= START_OVER);
  const values = (hasEnd && bytes.length > 1 ? bytes.slice(0, -1) : bytes).map((byte) => byte & VOLUME_MASK);
  return { size: bytes.length, values, loop: bytes.at(-1) === START_OVER ? 0 : null, hasEnd };
}
