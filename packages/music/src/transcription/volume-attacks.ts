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
/** A first level that is held for longer says no more about the envelope. */
const LONGEST_OPENING = 8;
/** A level that is held for longer is no step of a soft attack. */
const LONGEST_ATTACK_STEP = 7;

/** The first level from a frame on, how long it lasts and the level after it, as one number. */
export function openingAt(trace: VoiceTrace, frame: number): number {
  const run = runAt(trace, frame);
  return (trace.levels[frame] << 8) | (run << 4) | levelAfter(trace, frame, run);
}

/** Whether a volume envelope starts at a frame. `openings` are those of the channel's other notes. */
export function attacks(
  trace: VoiceTrace,
  note: SoundingNote,
  frame: number,
  openings: ReadonlySet<number>,
): boolean {
  const { levels } = trace;
  const level = levels[frame];
  const rise = level - levels[frame - 1];
  if (rise <= 0) return attacksSoftly(trace, note, frame, openings);

  let before = frame - 1;
  while (before > note.start && levels[before - 1] === levels[before]) before--;
  const hadFallen = before > note.start && levels[before - 1] > levels[before];
  const opening = openingAt(trace, frame);
  if (rise < SMALLEST_ATTACK) return hadFallen && opening === note.opening;
  // A crest of tremolo comes down the way it went up; a note that cuts into an echo does not.
  const next = levelAfter(trace, frame, runAt(trace, frame));
  const cutsIntoEcho = levels[before] < note.peak && next < level && next !== levels[before];
  if (!hadFallen && !cutsIntoEcho && frame - before <= LONGEST_ATTACK_STEP) return false;
  // An echo is quieter than its note.
  return level >= note.peak || openings.has(opening);
}

/** An envelope that swells begins before its rise, and often with a drop. */
function attacksSoftly(
  trace: VoiceTrace,
  note: SoundingNote,
  frame: number,
  openings: ReadonlySet<number>,
): boolean {
  const { levels } = trace;
  const level = levels[frame];
  if (level >= note.peak || levelAfter(trace, frame, runAt(trace, frame)) <= level) return false;
  const opening = openingAt(trace, frame);
  return opening === note.opening || (levels[frame - 1] - level >= SMALLEST_ATTACK && openings.has(opening));
}

function runAt({ levels, length }: VoiceTrace, frame: number): number {
  let run = 1;
  while (run < LONGEST_OPENING && frame + run < length && levels[frame + run] === levels[frame]) run++;
  return run;
}

function levelAfter({ levels, length }: VoiceTrace, frame: number, run: number): number {
  return run < LONGEST_OPENING && frame + run < length ? levels[frame + run] : 0;
}
