import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import type { Depth, OpenEncoder } from "../audio/audio-encoder.ts";
import type { LengthOptions } from "../settings.ts";

/** A small file, made in one piece. */
export interface Encoded {
  readonly bytes: Uint8Array;
  /** Playing time, where the file is one track. */
  readonly seconds?: number;
  /** What the file cannot hold. */
  readonly warnings: readonly string[];
}

interface FormatInfo {
  readonly label: string;
  /** One line for someone choosing a format. */
  readonly purpose: string;
}

/** Holds rendered sound. */
export interface SampledFormat extends FormatInfo {
  readonly kind: "sampled";
  /** Left out by a lossy format. */
  readonly depths?: readonly Depth[];
  /** Left out where any rate will do. */
  readonly rates?: readonly number[];
  /** The most bytes of samples that a file can hold, where they are not compressed. */
  readonly maxPcmBytes?: number;
  load(): Promise<{ openEncoder: OpenEncoder }>;
}

/** Holds one track's notes or register writes. */
export interface SequenceFormat extends FormatInfo {
  readonly kind: "sequence";
  load(): Promise<{ encodeTrack: (soundtrack: Soundtrack, track: Track, options: LengthOptions) => Encoded }>;
}

/** Holds the code and data of many tracks. */
export interface ProgramFormat extends FormatInfo {
  readonly kind: "program";
  load(): Promise<{
    encodeTracks: (soundtrack: Soundtrack, tracks: readonly Track[], options: LengthOptions) => Encoded;
  }>;
}

export type Format = SampledFormat | SequenceFormat | ProgramFormat;
