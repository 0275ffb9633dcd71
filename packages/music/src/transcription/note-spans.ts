import { leaps, SMALLEST_LEAP } from "./pitch-leaps.ts";
import { KEYED, NO_STRIKE, RESTARTED } from "./voice.ts";
import type { VoiceTrace } from "./voice-trace.ts";
import { attacks, openingAt } from "./volume-attacks.ts";

/** A note's frames in a trace: from `start` up to `end`. */
export interface NoteSpan {
  readonly start: number;
  readonly end: number;
}

/** A quicker change of pitch is a note's attack, or an arpeggio. */
const SHORTEST_NOTE_SECONDS = 0.045;
/** Faster play routines stream samples. The cap bounds the work for each frame. */
const FASTEST_DRIVER_HZ = 500;

/**
 * Cuts a channel's frames into notes. A first pass learns how the channel's volume envelopes open, so that the
 * second can tell a quiet repeated note from an echo inside an envelope.
 */
export function findNoteSpans(trace: VoiceTrace, frameHz: number): NoteSpan[] {
  const shortest = Math.max(2, Math.ceil(SHORTEST_NOTE_SECONDS * Math.min(frameHz, FASTEST_DRIVER_HZ)));
  const plainNotes = cut(trace, shortest, new Set());
  return cut(trace, shortest, new Set(plainNotes.map(({ start }) => openingAt(trace, start))));
}

function cut(trace: VoiceTrace, shortest: number, openings: ReadonlySet<number>): NoteSpan[] {
  const { levels, length } = trace;
  const spans: NoteSpan[] = [];
  for (let start = 0; start < length; start++) {
    if (levels[start] === 0) continue;
    const note = { start, opening: openingAt(trace, start), peak: levels[start] };
    let end = start + 1;
    for (; end < length && levels[end] > 0; end++) {
      const age = end - start;
      if (age >= 2 && isStruck(trace, end)) break;
      if (age >= 2 && attacks(trace, note, end, openings) && !leapFollows(trace, start, end, shortest)) break;
      // Drums change their noise as they decay.
      const mayLeap = age >= shortest && (trace.pitched || levels[end] >= note.peak);
      if (mayLeap && leaps(trace, start, end, shortest)) break;
      note.peak = Math.max(note.peak, levels[end]);
    }
    spans.push({ start, end });
    start = end - 1;
  }
  return spans;
}

/** A rise in the last frames before a new pitch still belongs to the old note. */
function leapFollows(trace: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const { levels, pitches, pitched, length } = trace;
  if (!pitched || frame - start < shortest) return false;
  for (
    let later = frame;
    later < Math.min(frame + shortest, length) && levels[later] >= levels[frame];
    later++
  ) {
    if (Math.abs(pitches[later] - pitches[later - 1]) >= SMALLEST_LEAP)
      return later > frame && leaps(trace, start, later, shortest);
  }
  return false;
}

function isStruck({ strikes, pitches }: VoiceTrace, frame: number): boolean {
  if (strikes[frame] === KEYED) return true;
  if (strikes[frame] !== RESTARTED || strikes[frame - 1] !== NO_STRIKE) return false;
  // Some drivers restart the waveform at each step of a vibrato or slide.
  const step = Math.abs(pitches[frame] - pitches[frame - 1]);
  return step === 0 || step >= SMALLEST_LEAP;
}
