import { isSamePitch } from "./pitch-leaps.ts";
import type { NoteSpan } from "./note-spans.ts";
import { RESTARTED } from "./voice.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A first level that is held for longer says no more about the envelope. */
const LONGEST_OPENING = 12;
/** Different instruments may open alike, so this share of their notes may outlast a rebound without it. */
const STRAY_SHARE = 0.1;

/** The first level from a frame on, how long it lasts and the level after it, as one number. */
export function openingAt(trace: VoiceTrace, frame: number): number {
  return (trace.levels[frame] << 8) | (runAt(trace, frame) << 4) | levelAfter(trace, frame);
}

/** The level that follows the one at a frame, or 0 if that one is held. */
export function levelAfter(trace: VoiceTrace, frame: number): number {
  const run = runAt(trace, frame);
  return run < LONGEST_OPENING && frame + run < trace.length ? trace.levels[frame + run] : 0;
}

function runAt({ levels, length }: VoiceTrace, frame: number): number {
  let run = 1;
  while (run < LONGEST_OPENING && frame + run < length && levels[frame + run] === levels[frame]) run++;
  return run;
}

/**
 * Whether the level comes back to the note's first, and stays there for longer than it did at first. A repeated
 * note would have fallen again.
 */
function endsInRebound(trace: VoiceTrace, { start, end }: NoteSpan, next: NoteSpan | undefined): boolean {
  if (next?.start !== end || trace.strikes[end] >= RESTARTED || !isSamePitch(trace, end, end - 1))
    return false;
  const held = Math.min(runAt(trace, end), next.end - end);
  return trace.levels[end] === trace.levels[start] && held > runAt(trace, start) + 1;
}

/** How a channel's volume envelopes go, by their openings, as learnt from the notes that were plain to hear. */
export class EnvelopeHabits {
  private readonly lengths = new Map<number, number[]>();
  private readonly rebounds = new Map<number, number>();

  constructor(trace: VoiceTrace, notes: readonly NoteSpan[]) {
    notes.forEach((note, index) => {
      const opening = openingAt(trace, note.start);
      const lengths = this.lengths.get(opening) ?? [];
      lengths.push(note.end - note.start);
      this.lengths.set(opening, lengths);
      if (endsInRebound(trace, note, notes.at(index + 1))) this.rebounds.set(opening, note.end - note.start);
    });
    for (const [opening, age] of this.rebounds) {
      const reaching = this.lengths.get(opening)?.filter((length) => length >= age) ?? [];
      const outlasting = reaching.filter((length) => length > age);
      if (outlasting.length > STRAY_SHARE * reaching.length) this.rebounds.delete(opening);
    }
  }

  opensWith(opening: number): boolean {
    return this.lengths.has(opening);
  }

  /** The frames after which an envelope returns to its first level by itself; infinite for most. */
  reboundAge(opening: number): number {
    return this.rebounds.get(opening) ?? Infinity;
  }
}
