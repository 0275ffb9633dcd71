import type { TrackLength } from "@cartune/music/timeline/timeline";

/** Lets the last note of a track that ends die away, and keeps the repeats of an effect apart. */
const TAIL_SECONDS = 0.25;

/** Where in a track it is after playing for `seconds`, with repeats. */
export function positionAfter(length: TrackLength | null, seconds: number): number {
  if (length === null) return seconds;
  if (length.type !== "loops") return Math.min(length.seconds, seconds % (length.seconds + TAIL_SECONDS));
  const { introSeconds, loopSeconds } = length;
  return seconds < introSeconds ? seconds : introSeconds + ((seconds - introSeconds) % loopSeconds);
}

/** When the pass that is under way at `seconds` is over. */
export function endOfPass(length: TrackLength | null, seconds: number): number {
  if (length === null) return Infinity;
  const intro = length.type === "loops" ? length.introSeconds : 0;
  const pass = length.type === "loops" ? length.loopSeconds : length.seconds + TAIL_SECONDS;
  return intro + (Math.floor(Math.max(0, seconds - intro) / pass) + 1) * pass;
}
