import { clamp } from "@cartune/core/clamp";
import type { BeatGrid, Timeline } from "../timeline/timeline.ts";
import { countWhile } from "./count-while.ts";

/** Keeps a time that was made from a frame number from rounding down into the frame before. */
const FRAME_TOLERANCE = 1e-6;

export function secondsOfFrame({ frameHz }: Timeline, frame: number): number {
  return (frame - 1) / frameHz;
}

/** The frame being heard, with its fraction. */
export function frameAtSeconds({ frameHz }: Timeline, seconds: number): number {
  return seconds * frameHz + 1 + FRAME_TOLERANCE;
}

/** Rows before the first or after the last count as those. */
export function secondsOfRow(timeline: Timeline, row: number): number {
  return secondsOfFrame(timeline, timeline.tickFrames[clampRow(timeline, row)]);
}

export function rowAtFrame(timeline: Timeline, frame: number): number {
  return clampRow(timeline, countWhile(timeline.tickFrames, (start) => start <= frame) - 1);
}

export function rowAtSeconds(timeline: Timeline, seconds: number): number {
  return rowAtFrame(timeline, frameAtSeconds(timeline, seconds));
}

export function rowsPerBar({ ticksPerBeat, beatsPerBar }: BeatGrid): number {
  return Math.max(1, Math.round(ticksPerBeat * beatsPerBar));
}

/** Whether a row starts a bar, another beat, or neither. */
export function accentOfRow(beat: BeatGrid, row: number): "bar" | "beat" | null {
  const offset = row - beat.firstBarTick;
  if (offset % rowsPerBar(beat) === 0) return "bar";
  return offset % beat.ticksPerBeat === 0 ? "beat" : null;
}

function clampRow({ tickFrames }: Timeline, row: number): number {
  return clamp(row, 0, tickFrames.length - 2);
}
