import { KEYED, RESTARTED } from "./voice.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A note's frames in a trace: from `start` up to `end`. */
export interface NoteSpan {
  readonly start: number;
  readonly end: number;
}

/** Anything quicker is a note's attack, or an arpeggio. */
const SHORTEST_NOTE_SECONDS = 0.045;
/** In semitones. Less than one, because vibrato may hide part of a step. */
const SMALLEST_LEAP = 0.55;
const WIDEST_VIBRATO_STEP = 1.5;
/** Tremolo and swells move by single levels. */
const SMALLEST_ATTACK = 2;

/** Cuts a channel's frames into notes. */
export function findNoteSpans(trace: VoiceTrace, frameHz: number): NoteSpan[] {
  const { levels, length } = trace;
  const shortest = Math.max(2, Math.ceil(SHORTEST_NOTE_SECONDS * frameHz));
  const spans: NoteSpan[] = [];
  for (let start = 0; start < length;) {
    if (levels[start] === 0) {
      start++;
      continue;
    }
    let end = start + 1;
    while (end < length && levels[end] > 0 && !beginsNote(trace, start, end, shortest)) end++;
    spans.push({ start, end });
    start = end;
  }
  return spans;
}

/** Whether a note begins at `frame`, while the one from `start` still sounds. */
function beginsNote(trace: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const age = frame - start;
  if (age >= 2 && (isStruck(trace, frame) || attacks(trace, start, frame))) return true;
  return age >= shortest && leaps(trace, start, frame, shortest);
}

function isStruck({ strikes, pitches }: VoiceTrace, frame: number): boolean {
  if (strikes[frame] === KEYED) return true;
  if (strikes[frame] !== RESTARTED || strikes[frame - 1] === RESTARTED) return false;
  // Some drivers restart the waveform at each step of a vibrato or slide.
  const step = Math.abs(pitches[frame] - pitches[frame - 1]);
  return step === 0 || step >= SMALLEST_LEAP;
}

/** Whether the volume envelope starts again. */
function attacks({ levels, length }: VoiceTrace, start: number, frame: number): boolean {
  const level = levels[frame];
  const rise = level - levels[frame - 1];
  if (rise === 0) return false;
  // A soft attack begins with a drop to the envelope's first level.
  if (rise < 0) {
    const risesAgain = frame + 1 < length && levels[frame + 1] > level;
    return rise <= -SMALLEST_ATTACK && risesAgain && level === levels[start] && levels[start + 1] > level;
  }
  let before = frame - 1;
  while (before > start && levels[before - 1] === levels[before]) before--;
  const hadFallen = before > start && levels[before - 1] > levels[before];
  if (rise >= SMALLEST_ATTACK) return hadFallen || frame - before > 3;
  return hadFallen && level === levels[start] && level <= SMALLEST_ATTACK + 1;
}

/** Whether the pitch moves in one step that stands out from any vibrato, slide or arpeggio around it. */
function leaps(trace: VoiceTrace, start: number, frame: number, shortest: number): boolean {
  const leap = pitchStep(trace, frame);
  const size = Math.abs(leap);
  if (size < SMALLEST_LEAP) return false;
  for (let back = 1; back < shortest; back++) {
    if (frame - back > start && Math.abs(pitchStep(trace, frame - back)) * 2 > size)
      return leavesArpeggio(trace, start, frame, shortest);
  }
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
