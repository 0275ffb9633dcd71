import type { TrackLength } from "@cartune/music/timeline/timeline";
import { frameRate } from "@cartune/music/track/track";
import type { Track } from "@cartune/music/track/track";
import { loopFrames } from "../cut.ts";

/** Drivers go on tidying up for a moment after their last sound. */
const AFTER_END_SECONDS = 1;

/** As much of a track as shows all that it does. */
export interface Take {
  readonly track: Track;
  readonly lastFrame: number;
  /** The frame that the last one leads back to, if any. */
  readonly loopFrame: number | null;
}

export function takeOf(track: Track, length: TrackLength): Take {
  if (length.type === "loops") {
    // Only the second pass starts from the state that the loop itself leaves.
    const { start, end } = loopFrames(track, length, 2);
    return { track, lastFrame: end, loopFrame: start + 1 };
  }
  const seconds = length.seconds + (length.type === "ends" ? AFTER_END_SECONDS : 0);
  return { track, lastFrame: Math.max(1, Math.ceil(seconds * frameRate(track))), loopFrame: null };
}
