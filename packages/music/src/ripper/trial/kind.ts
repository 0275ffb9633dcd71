import type { Track } from "../../track/track.ts";
import type { NoteReader } from "../../transcription/note-reader.ts";

/** Anything shorter is a step of a sweep or an arpeggio. */
const SHORTEST_NOTE_FRAMES = 4;
/** Each row is enough to be a tune: so many channels with so many notes and pitches each, for so many seconds. */
const TUNE_SHAPES = [
  { channels: 3, notes: 3, pitches: 2, seconds: 1.5 },
  { channels: 2, notes: 4, pitches: 3, seconds: 2.5 },
  { channels: 1, notes: 8, pitches: 4, seconds: 5 },
  { channels: 3, notes: 1, pitches: 1, seconds: 10 },
];

/** Tells a tune from an effect, by what was heard of it in `frames` frames up to its end. */
export function kindOf(reader: NoteReader, frames: number): Track["kind"] {
  const voices = reader.channels
    .filter(({ pitched }) => pitched)
    .map(({ notes }) => notes.filter((note) => note.frames >= SHORTEST_NOTE_FRAMES))
    .map((notes) => ({ notes: notes.length, pitches: new Set(notes.map(({ midi }) => midi)).size }));
  const isTune = TUNE_SHAPES.some(
    ({ channels, notes, pitches, seconds }) =>
      frames >= seconds * reader.frameHz &&
      voices.filter((voice) => voice.notes >= notes && voice.pitches >= pitches).length >= channels,
  );
  return isTune ? "music" : "effect";
}
