import type { TrackOrigin, UnnumberedTrack } from "../track/track.ts";
import type { Attempt } from "./trial/attempt.ts";
import type { Bench } from "./trial/bench.ts";

export type UntitledTrack = Omit<UnnumberedTrack, "title">;

export function trackOf(
  bench: Bench,
  attempt: Attempt,
  kind: UntitledTrack["kind"],
  origin: TrackOrigin,
): UntitledTrack {
  const { snapshot, registers, steps, play, frameHz } = attempt;
  const { image, machine } = bench;
  const rate = frameHz === undefined ? {} : { frameHz };
  return {
    kind,
    origin,
    region: machine.region,
    image,
    snapshot,
    start: [...registers, ...steps],
    play,
    ...rate,
  };
}

/** Music first, each kind numbered from 1. */
export function titled(tracks: readonly UntitledTrack[]): UnnumberedTrack[] {
  const ofKind = (kind: UntitledTrack["kind"], word: string): UnnumberedTrack[] =>
    tracks
      .filter((track) => track.kind === kind)
      .map((track, index) => ({ ...track, title: `${word} ${index + 1}` }));
  return [...ofKind("music", "Tune"), ...ofKind("effect", "Effect")];
}
