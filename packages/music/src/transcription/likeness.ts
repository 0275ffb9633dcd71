import { nameNote } from "./note-shape.ts";
import { findNoteSpans } from "./note-spans.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A trace with its notes marked frame by frame. */
export interface MarkedTrace {
  readonly trace: VoiceTrace;
  /** The MIDI note that sounds in each frame. */
  readonly names: Uint8Array;
  /** 1 where a note begins. */
  readonly onsets: Uint8Array;
}

/** Whether a channel does at `frame` what it does at `other`. */
export type Likeness = (channel: MarkedTrace, frame: number, other: number) => boolean;

/** In semitones. */
const SAME_PITCH = 0.45;

export function markNotes(trace: VoiceTrace, frameHz: number): MarkedTrace {
  const names = new Uint8Array(trace.length);
  const onsets = new Uint8Array(trace.length);
  for (const span of findNoteSpans(trace, frameHz)) {
    onsets[span.start] = 1;
    if (trace.pitched) names.fill(nameNote(trace, span), span.start, span.end);
  }
  return { trace, names, onsets };
}

export const sameExactly: Likeness = ({ trace: { levels, periods, timbres } }, frame, other) =>
  levels[frame] === levels[other] && periods[frame] === periods[other] && timbres[frame] === timbres[other];

/** Vibrato often runs on across the loop, so pitches need only be near. */
export const sameNote: Likeness = ({ trace: { levels, pitches, pitched }, names }, frame, other) =>
  levels[frame] > 0 === levels[other] > 0 &&
  (!pitched || names[frame] === names[other] || Math.abs(pitches[frame] - pitches[other]) < SAME_PITCH);

export const sameSound: Likeness = (channel, frame, other) => {
  const { levels, timbres, pitches, pitched } = channel.trace;
  if (levels[frame] !== levels[other] || timbres[frame] !== timbres[other]) return false;
  return pitched ? sameNote(channel, frame, other) : pitches[frame] === pitches[other];
};

/**
 * Whether `frame` has a counterpart at `other`, give or take a frame, since a tempo that is not a whole number
 * of frames rounds differently in each pass. That can also make a note one frame longer, so a lone frame
 * inside a note may go without.
 */
export function recurs(channel: MarkedTrace, frame: number, other: number, same: Likeness): boolean {
  if (isNear(channel, frame, other, same)) return true;
  return !channel.onsets[frame] && frame > 0 && isNear(channel, frame - 1, other - 1, same);
}

function isNear(channel: MarkedTrace, frame: number, other: number, same: Likeness): boolean {
  return (
    (other >= 0 && same(channel, frame, other)) ||
    (other > 0 && same(channel, frame, other - 1)) ||
    same(channel, frame, other + 1)
  );
}
