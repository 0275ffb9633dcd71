import { STOP_FRAMES } from "./tour.ts";
import type { Stop } from "./tour.ts";

/** A passage is judged by this many stops. */
export const PASSAGE_STOPS = 8;
/** In music, at least this share of the frames sound, and this share bring a change. */
const LIVELY = { sounding: 0.4, moving: 0.03 };

export function movingStops(stops: readonly Stop[]): Stop[] {
  return stops.filter(({ movingFrames }) => movingFrames > 0);
}

/** The stops at which something like music is under way. */
export function livelyStops(stops: readonly Stop[]): Stop[] {
  return movingStops(stops).filter((stop) => {
    const index = stops.indexOf(stop);
    const passage = stops.slice(index, index + PASSAGE_STOPS);
    const share = (count: (next: Stop) => number): number =>
      passage.reduce((sum, next) => sum + count(next), 0) / (PASSAGE_STOPS * STOP_FRAMES);
    return (
      stops[index - 1]?.soundingFrames !== 0 &&
      share(({ soundingFrames }) => soundingFrames) >= LIVELY.sounding &&
      share(({ movingFrames }) => movingFrames) >= LIVELY.moving
    );
  });
}

/** The runs of stops with sound, the longest first. A rest of less than a passage does not part them. */
export function soundingRuns(stops: readonly Stop[]): Stop[][] {
  const runs: Stop[][] = [];
  for (const stop of stops.filter(({ soundingFrames }) => soundingFrames > 0)) {
    const run = runs.at(-1) ?? [];
    const goesOn = stop.frame - (run.at(-1)?.frame ?? -Infinity) <= PASSAGE_STOPS * STOP_FRAMES;
    if (goesOn) run.push(stop);
    else runs.push([stop]);
  }
  return runs.sort((a, b) => b.length - a.length);
}

/** Up to `count` items, evenly apart. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const spacing = Math.ceil(items.length / count);
  return items.filter((_, index) => index % spacing === 0);
}
