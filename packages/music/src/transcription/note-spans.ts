import { arpeggioCycle } from "./arpeggio.ts";
import { EnvelopeHabits, openingAt } from "./envelope-habits.ts";
import { isSamePitch, leaps, SMALLEST_LEAP } from "./pitch-leaps.ts";
import { KEYED, NO_STRIKE, RESTARTED } from "./voice.ts";
import type { VoiceTrace } from "./voice-trace.ts";
import { attacks } from "./volume-attacks.ts";

/** A note's frames in a trace: from `start` up to `end`. */
export interface NoteSpan {
  readonly start: number;
  readonly end: number;
}

/** In frames. */
interface Pace {
  readonly shortest: number;
  readonly slowestStep: number;
}

/** Some drivers spread the start of a note over two frames. */
const FEWEST_FRAMES = 2;
/** A quicker change of pitch is a note's attack, or an arpeggio. */
const SHORTEST_NOTE_SECONDS = 0.045;
/** Pitches that go round at up to this time a step are one chord. */
const SLOWEST_ARPEGGIO_SECONDS = 0.07;
/** Faster play routines stream samples. The cap bounds the work for each frame. */
const FASTEST_DRIVER_HZ = 500;

/**
 * Cuts a channel's frames into notes. A first pass learns how the channel's volume envelopes open, so that the
 * second can tell a quiet repeated note from an echo inside an envelope.
 */
export function findNoteSpans(trace: VoiceTrace, frameHz: number): NoteSpan[] {
  const hz = Math.min(frameHz, FASTEST_DRIVER_HZ);
  const pace = {
    shortest: Math.max(FEWEST_FRAMES, Math.ceil(SHORTEST_NOTE_SECONDS * hz)),
    slowestStep: Math.floor(SLOWEST_ARPEGGIO_SECONDS * hz),
  };
  const plainNotes = cut(trace, pace, new EnvelopeHabits(trace, []));
  return cut(trace, pace, new EnvelopeHabits(trace, plainNotes));
}

function cut(trace: VoiceTrace, pace: Pace, habits: EnvelopeHabits): NoteSpan[] {
  const spans: NoteSpan[] = [];
  for (let start = 0; start < trace.length;) {
    const sounds = trace.levels[start] > 0;
    const end = sounds ? findEnd(trace, start, pace, habits) : start + 1;
    if (sounds) spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** The frame at which the note that begins at `start` falls silent or gives way to the next. */
function findEnd(trace: VoiceTrace, start: number, pace: Pace, habits: EnvelopeHabits): number {
  const { levels, length, pitched } = trace;
  const { shortest } = pace;
  const note = { start, opening: openingAt(trace, start), peak: levels[start] };
  let cycle = pitched ? arpeggioCycle(trace, start, pace.slowestStep) : 0;
  let end = start + 1;
  for (; end < length && levels[end] > 0; end++) {
    const age = end - start;
    if (age >= FEWEST_FRAMES) {
      if (isStruck(trace, end)) break;
      if (attacks(trace, note, end, habits) && (cycle > 0 || !leapFollows(trace, start, end, shortest)))
        break;
    }
    if (age >= cycle && !isSamePitch(trace, end, end - cycle)) cycle = 0;
    // Drums change their noise as they decay.
    const mayLeap = cycle === 0 && age >= shortest && (pitched || levels[end] >= note.peak);
    if (mayLeap && leaps(trace, start, end, shortest)) break;
    note.peak = Math.max(note.peak, levels[end]);
  }
  return end;
}

/** A rise in the last frames before a new pitch still belongs to the old note. */
function leapFollows(trace: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const { levels, pitched, length } = trace;
  if (!pitched || frame - start < shortest) return false;
  for (
    let later = frame;
    later < Math.min(frame + shortest, length) && levels[later] >= levels[frame];
    later++
  ) {
    if (!isSamePitch(trace, later, later - 1)) return later > frame && leaps(trace, start, later, shortest);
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
