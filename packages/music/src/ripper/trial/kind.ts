import type { Track } from "../../track/track.ts";
import type { NoteReader } from "../../transcription/note-reader.ts";

/** Anything shorter is a step of a sweep or an arpeggio. */
const SHORTEST_NOTE_FRAMES = 3;

/** At least so many channels with so many notes and pitches each, for so many seconds. */
interface Shape {
  readonly channels: number;
  readonly notes: number;
  readonly pitches: number;
  readonly seconds: number;
}

const TUNES: readonly Shape[] = [
  { channels: 3, notes: 3, pitches: 2, seconds: 1.5 },
  { channels: 2, notes: 4, pitches: 3, seconds: 2.5 },
  { channels: 1, notes: 8, pitches: 4, seconds: 5 },
  { channels: 2, notes: 6, pitches: 1, seconds: 10 },
  { channels: 3, notes: 1, pitches: 1, seconds: 10 },
];
const JINGLES: readonly Shape[] = [
  { channels: 2, notes: 1, pitches: 1, seconds: 0.7 },
  { channels: 1, notes: 4, pitches: 1, seconds: 2 },
];

export interface Character {
  readonly kind: Track["kind"];
  /** It would pass for a tune in the company of others. */
  readonly mayBeTune: boolean;
}

/** Tells a tune from an effect, by what was heard of it in the `frames` frames up to its end. */
export function characterOf(reader: NoteReader, frames: number): Character {
  const voices = reader.channels.map(({ notes, pitched }) => {
    const held = notes.filter((note) => !pitched || note.frames >= SHORTEST_NOTE_FRAMES);
    return { notes: held.length, pitches: new Set(held.map(({ midi }) => midi)).size };
  });
  const fits = ({ channels, notes, pitches, seconds }: Shape): boolean =>
    frames >= seconds * reader.frameHz &&
    voices.filter((voice) => voice.notes >= notes && voice.pitches >= pitches).length >= channels;
  return { kind: TUNES.some(fits) ? "music" : "effect", mayBeTune: JINGLES.some(fits) };
}
