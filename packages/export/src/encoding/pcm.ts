import type { Depth } from "../audio/audio-encoder.ts";
import { peakOfAll } from "../audio/level.ts";
import { quantizeMono16 } from "./mono-16.ts";

export const SAMPLE_BYTES: Readonly<Record<Depth, number>> = { "16": 2, "24": 3, "32f": 4 };

/** RIFF sizes have 32 bits; the rest is room for the other chunks. */
export const MAX_WAV_PCM_BYTES = 2 ** 32 - 2 ** 20;

/**
 * Interleaves and rounds samples to integers of `bits` bits, and returns their peak. There is no dither, so silence
 * stays silent. Truncating a number that is kept positive rounds it, at a fraction of the cost of `Math.round`.
 */
export function quantize(
  channels: readonly Float32Array[],
  bits: number,
  out: Int16Array | Int32Array,
): number {
  const scale = 2 ** (bits - 1);
  const stride = channels.length;
  channels.forEach((samples, channel) => {
    for (let index = 0, at = channel; index < samples.length; index++, at += stride) {
      const raised = samples[index] * scale + scale + 0.5;
      out[at] = (raised < 0 ? 0 : raised >= 2 * scale ? 2 * scale - 1 : raised | 0) - scale;
    }
  });
  return peakOfAll(channels);
}

/** Packs samples as little-endian PCM, which is also the byte order of every machine that runs Node or a browser. */
export class PcmPacker {
  private readonly depth: Depth;
  private buffer = new ArrayBuffer(0);

  constructor(depth: Depth) {
    this.depth = depth;
  }

  /** The bytes are valid until the next call. */
  pack(channels: readonly Float32Array[]): { bytes: Uint8Array; peak: number } {
    const count = channels.length * channels[0].length;
    if (this.buffer.byteLength < count * 4) this.buffer = new ArrayBuffer(count * 4);
    const peak =
      this.depth === "16"
        ? this.pack16(channels)
        : this.depth === "24"
          ? this.pack24(channels, count)
          : this.packFloat(channels);
    return { bytes: new Uint8Array(this.buffer, 0, count * SAMPLE_BYTES[this.depth]), peak };
  }

  private pack16(channels: readonly Float32Array[]): number {
    const words = new Int16Array(this.buffer);
    const peak = channels.length === 1 ? quantizeMono16(channels[0], words) : Infinity;
    return peak <= 32767 / 32768 ? peak : quantize(channels, 16, words);
  }

  private pack24(channels: readonly Float32Array[], count: number): number {
    const words = new Int32Array(this.buffer);
    const bytes = new Uint8Array(this.buffer);
    const peak = quantize(channels, 24, words);
    // In place: each three bytes land at or before the word that they come from.
    for (let index = 0, at = 0; index < count; index++) {
      const word = words[index];
      bytes[at++] = word;
      bytes[at++] = word >> 8;
      bytes[at++] = word >> 16;
    }
    return peak;
  }

  private packFloat(channels: readonly Float32Array[]): number {
    const out = new Float32Array(this.buffer);
    const stride = channels.length;
    channels.forEach((samples, channel) => {
      for (let index = 0; index < samples.length; index++) out[index * stride + channel] = samples[index];
    });
    return peakOfAll(channels);
  }
}
