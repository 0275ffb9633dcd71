import { type MidiEvent, writeMidi } from "midi-file";
import { ByteWriter } from "../encoding/byte-writer.ts";

/** midi-file copies all that it has written for each long wait, so it is given a few events at a time. */
const EVENTS_AT_ONCE = 64;
const FILE_HEADER_BYTES = 14;
const TRACK_HEADER_BYTES = 8;

/** A type 1 file. */
export function midiBytes(tracks: readonly MidiEvent[][], ticksPerBeat: number): Uint8Array {
  const header = { format: 1, numTracks: tracks.length, ticksPerBeat } as const;
  const file = new ByteWriter().bytes(
    writeMidi({ header, tracks: tracks.map(() => []) }).slice(0, FILE_HEADER_BYTES),
  );
  for (const events of tracks) {
    const body = new ByteWriter();
    for (let first = 0; first < events.length; first += EVENTS_AT_ONCE) {
      const piece = writeMidi({ header, tracks: [events.slice(first, first + EVENTS_AT_ONCE)] });
      body.bytes(piece.slice(FILE_HEADER_BYTES + TRACK_HEADER_BYTES));
    }
    file.text("MTrk").bigEndian(body.length, 4).bytes(body.finish());
  }
  return file.finish();
}
