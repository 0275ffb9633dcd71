import { NoteReader } from "../../src/transcription/note-reader.ts";

export function read(frames, channel = "pulse1") {
  const reader = new NoteReader([channel], "ntsc");
  for (const writes of frames) {
    for (const [address, value] of writes) reader.write(address, value);
    reader.endFrame();
  }
  return reader.channels.find(({ name }) => name === channel).notes;
}

export const held = (writes, frames) => [writes, ...Array.from({ length: frames - 1 }, () => [])];
export const outline = (notes) => notes.map(({ frame, frames, midi }) => [frame, frames, midi]);
