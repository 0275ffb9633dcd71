import type { ByteSink } from "../byte-sink.ts";
import type { Tags } from "../tags.ts";

export const DEPTHS = ["16", "24", "32f"] as const;
export type Depth = (typeof DEPTHS)[number];

/** In samples of one channel. */
export interface LoopPoints {
  readonly start: number;
  readonly length: number;
}

export interface AudioStream {
  readonly sampleRate: number;
  readonly channels: 1 | 2;
  /** Lossy formats ignore it. */
  readonly depth: Depth;
  readonly tags?: Tags;
  readonly loop?: LoopPoints | null;
}

export interface AudioEncoder {
  /**
   * Takes one array for each channel, all of one length, with samples from -1 to 1. Returns their peak, which an
   * encoder can find in the pass that it makes anyway.
   */
  write(channels: readonly Float32Array[]): number;
  finish(): void;
}

/** Starts a file. Its length need not be known: `finish` completes the header. */
export type OpenEncoder = (stream: AudioStream, sink: ByteSink) => Promise<AudioEncoder>;
