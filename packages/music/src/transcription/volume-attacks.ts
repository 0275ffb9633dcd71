import { levelAfter, openingAt } from "./envelope-habits.ts";
import type { EnvelopeHabits } from "./envelope-habits.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** The note that is sounding. */
export interface SoundingNote {
  readonly start: number;
  readonly opening: number;
  /** Its highest level so far. */
  readonly peak: number;
}

/** Tremolo and swells move by single levels. */
const SMALLEST_ATTACK = 2;
/** A level that is held for longer is no step of a soft attack. */
const LONGEST_ATTACK_STEP = 7;

/** Whether a volume envelope starts at a frame. */
export function attacks(
  trace: VoiceTrace,
  note: SoundingNote,
  frame: number,
  habits: EnvelopeHabits,
): boolean {
  const { levels } = trace;
  const level = levels[frame];
  const rise = level - levels[frame - 1];
  if (rise <= 0) return attacksSoftly(trace, note, frame, habits);

  let before = frame - 1;
  while (before > note.start && levels[before - 1] === levels[before]) before--;
  const hadFallen = before > note.start && levels[before - 1] > levels[before];
  const opening = openingAt(trace, frame);
  if (rise < SMALLEST_ATTACK) return hadFallen && opening === note.opening;
  // A crest of tremolo comes down the way it went up; a note that cuts into an echo does not.
  const next = levelAfter(trace, frame);
  const cutsIntoEcho = levels[before] < note.peak && next < level && next !== levels[before];
  if (!hadFallen && !cutsIntoEcho && frame - before <= LONGEST_ATTACK_STEP) return false;
  if (level >= note.peak) return frame - note.start !== habits.reboundAge(note.opening);
  // An echo is quieter than its note.
  return habits.opensWith(opening);
}

/** An envelope that swells begins before its rise, and often with a drop. */
function attacksSoftly(
  trace: VoiceTrace,
  note: SoundingNote,
  frame: number,
  habits: EnvelopeHabits,
): boolean {
  const { levels } = trace;
  const level = levels[frame];
  // After a rebound the level is as it began, so a new note shows only by the fall that follows.
  if (frame - note.start > habits.reboundAge(note.opening)) return openingAt(trace, frame) === note.opening;
  if (level >= note.peak || levelAfter(trace, frame) <= level) return false;
  const opening = openingAt(trace, frame);
  return (
    opening === note.opening || (levels[frame - 1] - level >= SMALLEST_ATTACK && habits.opensWith(opening))
  );
}
