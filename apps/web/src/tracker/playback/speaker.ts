import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { UnnumberedTrack } from "@cartune/music/track/track";
import type { PlaybackSettings } from "./playback.ts";

/** What the transport needs of the sound device and the worker behind it. */
export interface Speaker {
  load(track: UnnumberedTrack): void;
  setLength(length: TrackLength): void;
  configure(settings: PlaybackSettings): void;
  /** `onEnd` is called if the sound ends by itself, with the cause if it failed. */
  play(seconds: number, onEnd: EndListener): void;
  audition(track: UnnumberedTrack, seconds: number, onEnd: EndListener): void;
  stop(): void;
  /** How much of the last `play` has come out of the loudspeaker. */
  secondsHeard(): number;
  /** Fills `window` with one channel's samples around the one being heard. */
  readScope(channel: string, window: Float32Array): void;
  /** The root mean square of what is going out, from 0 to 1. */
  level(): number;
  close(): void;
}

export type EndListener = (failure: string | null) => void;
