import { isSamePitch } from "./pitch-leaps.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A triad up two octaves and down again. */
const MOST_STEPS = 12;

/**
 * The frames after which the pitches from `start` come round again, or 0 if they are no arpeggio. No step may
 * last longer than `slowest` frames, and the first two must be heard again.
 */
export function arpeggioCycle(trace: VoiceTrace, start: number, slowest: number): number {
  const { levels, length } = trace;
  const steps = [start];
  for (let frame = start + 1; frame < length && steps.length < 2 * MOST_STEPS; frame++) {
    if (levels[frame] === 0 || frame - steps[steps.length - 1] > slowest) break;
    if (!isSamePitch(trace, frame, frame - 1)) steps.push(frame);
  }
  let best = { cycle: 0, reach: 0 };
  for (let count = 2; count <= MOST_STEPS && count + 1 < steps.length; count++) {
    const cycle = steps[count] - start;
    let reach = steps[count];
    while (reach <= steps[steps.length - 1] && isSamePitch(trace, reach, reach - cycle)) reach++;
    if (reach > steps[count + 1] && reach > best.reach) best = { cycle, reach };
  }
  return best.cycle;
}
