import type { TrackLength } from "./timeline.ts";

/** How long a track is. */
export interface IntroAndLoop {
  /** Whether the track loops or ends; "unknown" where neither was found. */
  readonly ending: "loops" | "ends" | "unknown";
  /** The time before the loop. Without a loop: the whole length, or as far as the search went. */
  readonly introSeconds: number;
  /** Null for a track without a loop. */
  readonly loopSeconds: number | null;
}

/** A length in the form that the command's JSON and the library promise. */
export function introAndLoop(length: TrackLength): IntroAndLoop {
  return length.type === "loops"
    ? { ending: length.type, introSeconds: length.introSeconds, loopSeconds: length.loopSeconds }
    : { ending: length.type, introSeconds: length.seconds, loopSeconds: null };
}
