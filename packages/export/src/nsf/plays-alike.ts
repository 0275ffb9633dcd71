import { CartuneError } from "@cartune/core/error";
import type { UnnumberedTrack } from "@cartune/music/track/track";
import { TrackRunner } from "@cartune/music/track/track-runner";

/** Whether `copy` makes the writes of `original` in each play call. Its start may add some of its own. */
export function playsAlike(original: UnnumberedTrack, copy: UnnumberedTrack, frames: number): boolean {
  try {
    const [nextExpected, nextActual] = [original, copy].map(frameByFrame);
    for (let frame = 1; frame <= frames; frame++) {
      const [expected, actual] = [nextExpected(), nextActual()];
      if (expected.length !== actual.length || expected.some((write, index) => write !== actual[index]))
        return false;
    }
    return true;
  } catch (error) {
    if (error instanceof CartuneError) return false;
    throw error;
  }
}

/** Returns a function that runs the next frame, and gives its writes as address and value in one number. */
function frameByFrame(track: UnnumberedTrack): () => readonly number[] {
  let writes: number[] = [];
  const runner = new TrackRunner(track, {
    onWrite: (_frame, _cycle, address, value) => writes.push((address << 8) | value),
  });
  return () => {
    writes = [];
    runner.runFrame();
    return writes;
  };
}
