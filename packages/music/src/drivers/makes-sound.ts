import { CartuneError } from "@cartune/core/error";
import { TrackRunner } from "../track/track-runner.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { channelOf, CONTROL, DMC, levelOf, registerOf } from "./performance/registers.ts";

const FEWEST_FRAMES = 8;
const MOST_FRAMES = 600;

/** Whether a track's code turns a channel of the 2A03 on in its first seconds, and does not crash. */
export function makesSound(track: UnnumberedTrack): boolean {
  let isHeard = false;
  const onWrite = (frame: number, _cycle: number, address: number, value: number): void => {
    const channel = channelOf(address);
    if (frame === 0 || channel === null || address !== registerOf(channel, CONTROL)) return;
    isHeard ||= channel === DMC || levelOf(channel, value) > 0;
  };
  try {
    const runner = new TrackRunner(track, { onWrite });
    while (runner.frame < (isHeard ? FEWEST_FRAMES : MOST_FRAMES)) runner.runFrame();
    return isHeard;
  } catch (error) {
    if (error instanceof CartuneError) return false;
    throw error;
  }
}
