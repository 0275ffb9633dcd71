import type { Depth } from "../audio/audio-encoder.ts";

export const SAMPLE_BYTES: Readonly<Record<Depth, number>> = { "16": 2, "24": 3, "32f": 4 };

/** Interleaves and rounds samples to integers of `bits` bits. There is no dither, so silence stays silent. */
export function quantize(
  channels: readonly Float32Array[],
  bits: number,
  out: Int16Array | Int32Array,
): void {
  const scale = 2 ** (bits - 1);
  const stride = channels.length;
  for (let channel = 0; channel < stride; channel++) {
    const samples = channels[channel];
    for (let index = 0, at = channel; index < samples.length; index++, at += stride) {
      // Truncating a number that is kept positive rounds it, at a fraction of the cost of Math.round.
      const raised = samples[index] * scale + scale + 0.5;
      out[at] = (raised < 0 ? 0 : raised >= 2 * scale ? 2 * scale - 1 : raised | 0) - scale;
    }
  }
}

/** Packs samples as little-endian PCM, which is also the byte order of every machine that runs Node or a browser. */
export class PcmPacker {
  private readonly depth: Depth;
  private buffer = new ArrayBuffer(0);

  constructor(depth: Depth) {
    this.depth = depth;
  }

  /** The result is valid until the next call. */
  pack(channels: readonly Float32Array[]): Uint8Array {
    const count = channels.length * channels[0].length;
    if (this.buffer.byteLength < count * 4) this.buffer = new ArrayBuffer(count * 4);
    if (this.depth === "16") quantize(channels, 16, new Int16Array(this.buffer));
    else if (this.depth === "24") this.pack24(channels, count);
    else interleave(channels, new Float32Array(this.buffer));
    return new Uint8Array(this.buffer, 0, count * SAMPLE_BYTES[this.depth]);
  }

  private pack24(channels: readonly Float32Array[], count: number): void {
    const words = new Int32Array(this.buffer);
    const bytes = new Uint8Array(this.buffer);
    quantize(channels, 24, words);
    // In place: each three bytes land at or before the word that they come from.
    for (let index = 0, at = 0; index < count; index++) {
      const word = words[index];
      bytes[at++] = word;
      bytes[at++] = word >> 8;
      bytes[at++] = word >> 16;
    }
  }
}

function interleave(channels: readonly Float32Array[], out: Float32Array): void {
  const stride = channels.length;
  channels.forEach((samples, channel) => {
    for (let index = 0; index < samples.length; index++) out[index * stride + channel] = samples[index];
  });
}
