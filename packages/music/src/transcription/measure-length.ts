import type { TrackLength } from "../timeline/timeline.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { surveyTrack } from "./survey.ts";

/** A track's intro and loop, or its end, found from the music itself. */
export function measureLength(track: UnnumberedTrack): TrackLength {
  return surveyTrack(track).length;
}
