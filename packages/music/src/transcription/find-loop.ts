import { markNotes, recurs, sameExactly, sameNote, sameSound } from "./likeness.ts";
import type { Likeness, MarkedTrace } from "./likeness.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** Indices into the traces. A tempo that is not a whole number of frames gives a fractional length. */
export interface Loop {
  readonly start: number;
  readonly length: number;
}

export interface LoopSearch {
  readonly frameHz: number;
  /** A loop counts once it has been heard again whole, and for at least this many frames. */
  readonly repeatedFrames: number;
  /** Frames to hear beyond that, since a tune may play a long section twice and then go on. */
  readonly marginFrames: number;
  /** Compare the notes alone, for drivers whose tremolo or noise never repeats with the music. */
  readonly notesOnly: boolean;
}

/** Whether every channel does at `frame` what it does one loop later. */
type Repeats = (frame: number) => boolean;

/** A shorter loop must repeat exactly, as slack would make any slow change look like one. */
const SHORTEST_INEXACT_SECONDS = 1;
/** A loop's first notes may be shaped a little differently in the first pass, by what came before them. */
const SETTLING_SECONDS = 1;
/** The last note may be too young to have its final name. */
const UNFINISHED_FRAMES = 20;
const PROBES = 64;
/** How far from a tried length the true one may be. */
const SLACK = 2;

/** The shortest loop with which the traces end, or null if none has been heard often enough. */
export function findLoop(traces: readonly VoiceTrace[], search: LoopSearch): Loop | null {
  const end = traces[0].length - UNFINISHED_FRAMES;
  if (end <= search.repeatedFrames + search.marginFrames) return null;
  const channels = traces
    .filter(({ levels }) => levels.some((level) => level > 0))
    .map((trace) => markNotes(trace, search.frameHz));
  const same = search.notesOnly ? sameNote : sameSound;
  const lastOnset = Math.max(...channels.map(({ onsets }) => onsets.lastIndexOf(1, end)));
  let witness = 0;
  for (let lag = 1; ; lag++) {
    const from = end - lag - Math.max(lag, search.repeatedFrames) - search.marginFrames;
    if (from < 0) return null;
    // One endless note, such as a siren, has the same name throughout and would pass at any length.
    const exact = lag < SHORTEST_INEXACT_SECONDS * search.frameHz || lastOnset < from + lag;
    const repeats = exact ? repeatsExactly(channels, lag) : repeatsNearly(channels, lag, same);
    // What refuted the last length mostly refutes this one too, as the earlier frame of a pair or the later.
    const refutes = (frame: number): boolean => frame >= from && frame < end - lag && !repeats(frame);
    witness = [witness, witness - 1].find(refutes) ?? findException(repeats, from, end - lag);
    if (witness >= 0) continue;
    if (exact) return { start: firstRepeatingFrame(repeats, from), length: lag };

    const length = exactLag(channels, lag, from, end) ?? meanLag(channels, lag, from, end - lag);
    const start = firstRepeatingFrame(repeatsNearly(channels, Math.round(length), same), from);
    const notesStart = firstRepeatingFrame(repeatsNearly(channels, Math.round(length), sameNote), start);
    const settling = start - notesStart <= SETTLING_SECONDS * search.frameHz;
    return { start: alignStart(channels, settling ? notesStart : start, start + length) ?? start, length };
  }
}

function repeatsExactly(channels: readonly MarkedTrace[], lag: number): Repeats {
  return (frame) => channels.every((channel) => sameExactly(channel, frame, frame + lag));
}

function repeatsNearly(channels: readonly MarkedTrace[], lag: number, same: Likeness): Repeats {
  return (frame) =>
    channels.every(
      (channel) => recurs(channel, frame, frame + lag, same) && recurs(channel, frame + lag, frame, same),
    );
}

/** A frame that does not repeat, or -1. Frames spread over the range are tried first. */
function findException(repeats: Repeats, from: number, to: number): number {
  const stride = Math.ceil((to - from) / PROBES);
  for (let offset = 0; offset < stride; offset++) {
    for (let frame = from + offset; frame < to; frame += stride) if (!repeats(frame)) return frame;
  }
  return -1;
}

function firstRepeatingFrame(repeats: Repeats, from: number): number {
  let frame = from;
  while (frame > 0 && repeats(frame - 1)) frame--;
  return frame;
}

/** The slack lets a length pass that is a little short, which matters where notes are a few frames apart. */
function exactLag(channels: readonly MarkedTrace[], lag: number, from: number, end: number): number | null {
  for (let longer = lag; longer <= lag + SLACK; longer++)
    if (findException(repeatsExactly(channels, longer), from, end - longer) < 0) return longer;
  return null;
}

/** The mean distance from each note to its repeat. */
function meanLag(channels: readonly MarkedTrace[], lag: number, from: number, to: number): number {
  let sum = 0;
  let count = 0;
  for (const { onsets } of channels) {
    for (let frame = from; frame < to; frame++) {
      if (!onsets[frame]) continue;
      const near = onsets.subarray(frame + lag - SLACK, frame + lag + SLACK + 1);
      const index = near.indexOf(1);
      if (index < 0 || index !== near.lastIndexOf(1)) continue;
      sum += lag - SLACK + index;
      count++;
    }
  }
  return count > 0 ? sum / count : lag;
}

/** A loop may seem to begin in the rest or the fading note that ends its intro, so it moves up to its first note. */
function alignStart(channels: readonly MarkedTrace[], earliest: number, latest: number): number | null {
  if (earliest === 0) return 0;
  for (let frame = earliest; frame <= latest; frame++) {
    if (channels.some(({ onsets }) => onsets[frame])) return frame;
  }
  return null;
}
