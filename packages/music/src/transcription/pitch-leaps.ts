import type { VoiceTrace } from "./voice-trace.ts";

/** In semitones. Less than one, because vibrato may hide part of a step. */
export const SMALLEST_LEAP = 0.55;
const WIDEST_VIBRATO_STEP = 1.5;

export function isSamePitch({ pitches }: VoiceTrace, frame: number, other: number): boolean {
  return Math.abs(pitches[frame] - pitches[other]) < SMALLEST_LEAP;
}

/**
 * Whether the pitch moves in one step that stands out from any vibrato, slide or arpeggio of the note that
 * began at `start`. `shortest` is the fewest frames that a pitch must be held to be a note.
 */
export function leaps(trace: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const leap = pitchStep(trace, frame);
  const size = Math.abs(leap);
  if (size < SMALLEST_LEAP) return false;
  let motion = 0;
  for (let before = Math.max(start, frame - shortest) + 1; before < frame; before++)
    motion = Math.max(motion, Math.abs(pitchStep(trace, before)));
  if (motion * 2 > size) return leavesArpeggio(trace, start, frame, shortest);
  const lastCycle = trace.pitches.subarray(Math.max(start, frame - 2 * shortest + 1), frame);
  if (motion >= WIDEST_VIBRATO_STEP && lastCycle.includes(trace.pitches[frame])) return false;
  const next = pitchStep(trace, frame + 1) / leap;
  const afterNext = pitchStep(trace, frame + 2) / leap;
  const slides = next > 0.5 && next < 2 && afterNext > 0.5 && afterNext < 2;
  const wavers = size < WIDEST_VIBRATO_STEP && Math.abs(next) > 0.5;
  return !slides && !wavers;
}

/** Whether the note has been cycling through a few pitches, and now goes to another. */
function leavesArpeggio({ pitches }: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const from = Math.max(start, frame - 4 * shortest);
  let returns = 0;
  for (let earlier = from; earlier < frame; earlier++) {
    if (Math.abs(pitches[earlier] - pitches[frame]) < SMALLEST_LEAP) return false;
    const left = Math.abs(pitches[earlier + 1] - pitches[earlier]) >= WIDEST_VIBRATO_STEP;
    if (left && pitches.subarray(earlier + 2, frame).includes(pitches[earlier])) returns++;
  }
  return returns >= 2;
}

function pitchStep({ pitches, levels, length }: VoiceTrace, frame: number): number {
  return frame < length && levels[frame] > 0 ? pitches[frame] - pitches[frame - 1] : 0;
}
