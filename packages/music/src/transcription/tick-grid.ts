import type { TempoChange } from "../timeline/timeline.ts";
import { findTickLengths } from "./tick-lengths.ts";
import type { TickLength } from "./tick-lengths.ts";

export interface GridEvidence {
  /** The frames at which each channel's notes begin. */
  readonly onsets: readonly (readonly number[])[];
  readonly loopFrame: number | null;
  /** The frame after the last. */
  readonly endFrame: number;
  readonly frameHz: number;
}

/** For a track with too few notes to have a tempo: a sixteenth at 150 beats a minute. */
const PLAIN_TICK_SECONDS = 0.1;
const FEWEST_INTERVALS = 4;
/** How many notes on end may be off the grid before the grid moves to them. */
const MOST_STRAYS = 6;
/** How far a tick may be from where its tempo puts it, in frames. */
const TEMPO_TOLERANCE = 1.5;

/** The frame of each tick, and the end. Ticks fall on the notes, and evenly between them. */
export function layTicks({ onsets, loopFrame, endFrame, frameHz }: GridEvidence): number[] {
  const lengths = tickLengths(onsets, frameHz);
  const frames = [...new Set(onsets.flat())].sort((a, b) => a - b);
  // A driver's first note often comes a frame or two late, which is no tick of its own.
  const first = frames.length > 0 && frames[0] - 1 < lengths[0].frames / 2 ? frames[0] : 1;
  const tickFrames = [first];
  const ends = loopFrame !== null && loopFrame > first ? [loopFrame, endFrame] : [endFrame];
  let next = 0;
  let stretch = 0;
  for (const end of ends) {
    for (let anchor = tickFrames[tickFrames.length - 1]; anchor < end;) {
      while (frames[next] <= anchor) next++;
      while (stretch + 1 < lengths.length && lengths[stretch + 1].frame <= anchor) stretch++;
      const tick = lengths[stretch].frames;
      const ahead = frames.slice(next, next + MOST_STRAYS + 1).filter((frame) => frame < end - tick / 2);
      const target = chooseAnchor(anchor, ahead.length > MOST_STRAYS ? ahead : [...ahead, end], tick);
      const ticks = Math.max(1, Math.round((target - anchor) / tick));
      for (let step = 1; step <= ticks; step++)
        tickFrames.push(anchor + Math.round(((target - anchor) * step) / ticks));
      anchor = target;
    }
  }
  return tickFrames;
}

function tickLengths(onsets: GridEvidence["onsets"], frameHz: number): TickLength[] {
  const intervals = onsets
    .flatMap((frames) =>
      frames.slice(1).map((next, index) => ({ frame: frames[index], frames: next - frames[index] })),
    )
    .sort((a, b) => a.frame - b.frame);
  if (intervals.length >= FEWEST_INTERVALS) return findTickLengths(intervals, frameHz);
  const plain = Math.round(PLAIN_TICK_SECONDS * frameHz);
  return [{ frame: 1, frames: Math.max(1, Math.min(plain, ...intervals.map(({ frames }) => frames))) }];
}

/** The first of the frames that is a whole number of ticks from the anchor; failing that, the first that is far enough. */
function chooseAnchor(anchor: number, frames: readonly number[], tick: number): number {
  const apart = frames.filter((frame) => frame - anchor >= tick / 2);
  const onGrid = apart.find((frame) => {
    const ticks = Math.round((frame - anchor) / tick);
    const drift = Number.isInteger(tick) ? 0 : (frame - anchor) / 100;
    return Math.abs(frame - anchor - ticks * tick) < 1 + drift;
  });
  return onGrid ?? apart.at(0) ?? frames[frames.length - 1];
}

/** The fewest steady tempos that keep every tick in its place. */
export function fitTempos(tickFrames: readonly number[]): TempoChange[] {
  const tempos: TempoChange[] = [];
  for (let tick = 0; tick < tickFrames.length - 1;) {
    let slowest = Infinity;
    let fastest = 0;
    let end = tick + 1;
    for (let later = tick + 1; later < tickFrames.length && fastest <= slowest; later++) {
      const ticks = later - tick;
      const frames = tickFrames[later] - tickFrames[tick];
      if (frames / ticks >= fastest && frames / ticks <= slowest) end = later;
      slowest = Math.min(slowest, (frames + TEMPO_TOLERANCE) / ticks);
      fastest = Math.max(fastest, (frames - TEMPO_TOLERANCE) / ticks);
    }
    tempos.push({ tick, framesPerTick: (tickFrames[end] - tickFrames[tick]) / (end - tick) });
    tick = end;
  }
  return tempos;
}

/** The last tick that begins at or before a frame. */
export function tickAt(tickFrames: readonly number[], frame: number): number {
  let low = 0;
  let high = tickFrames.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (tickFrames[middle] <= frame) low = middle;
    else high = middle - 1;
  }
  return low;
}
