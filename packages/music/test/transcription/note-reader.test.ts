import { describe, expect, it } from "vitest";
import { NoteReader } from "../../src/transcription/note-reader.ts";
import { held, outline, read } from "./read-notes.ts";
import { joinNotes, note, repeat, rest } from "./tunes.ts";

const FLAT = { volume: [9] };

describe("notes", () => {
  it("have their frames, period, name and volume shape", () => {
    expect(read(joinNotes(rest(2), note(69, 10), rest(3)))).toEqual([
      { frame: 3, frames: 10, period: 253, midi: 69, pitch: [0.02], volume: [12, 10, 9, 8, 7], timbre: 2 },
    ]);
  });

  it.each([
    ["a sharp attack", [12, 10, 9, 8, 7]],
    ["a soft attack", [2, 5, 8, 10, 9, 8]],
    ["a very quiet envelope", [2, 2, 1]],
    ["a gap", [9, 9, 9, 9, 9, 9, 9, 9, 9, 0]],
  ])("of one pitch are kept apart by %s", (_, volume) => {
    const notes = read(joinNotes([1, 2, 3].map(() => note(60, 10, { volume }))));
    expect(notes.map(({ frame }) => frame)).toEqual([1, 11, 21]);
  });

  it("of one pitch and volume are kept apart by a restart, unless every frame has one", () => {
    const start = [
      [0x4000, 0xb9],
      [0x4002, 0xfd],
      [0x4003, 0],
    ];
    expect(read([...held(start, 8), ...held(start, 8)])).toHaveLength(2);
    expect(read(Array.from({ length: 16 }, () => start))).toHaveLength(1);
  });

  it("played legato are parted by their pitch, down to a semitone", () => {
    const notes = read(joinNotes([60, 61, 73, 72].map((midi) => note(midi, 5, FLAT))));
    expect(outline(notes)).toEqual([
      [1, 5, 60],
      [6, 5, 61],
      [11, 5, 73],
      [16, 5, 72],
    ]);
  });

  it.each([
    // A4 lies next to period 256, so the high byte is written again and again.
    ["vibrato", (frame) => 0.7 * Math.sin(frame * 0.8)],
    ["a slow slide", (frame) => Math.max(0, frame - 10) * 0.2],
    ["a fast slide", (frame) => Math.max(0, frame - 10) * -0.9],
    ["an arpeggio", (frame) => [0, 4, 7][frame % 3]],
    ["an arpeggio over an octave", (frame) => [0, 4, 7, 12][frame % 4]],
    ["an arpeggio of three frames a step", (frame) => [0, 4, 7][Math.floor(frame / 3) % 3]],
    ["an arpeggio up and down, of four frames a step", (frame) => [0, 4, 7, 4][(frame >> 2) % 4]],
    ["a wide vibrato", (frame) => 2 * Math.sin((frame * Math.PI) / 6)],
    ["an octave blip", (frame) => (frame === 0 ? 12 : 0)],
  ])("keep %s as a pitch curve", (_, bend) => {
    const notes = read(joinNotes(note(69, 30, { ...FLAT, bend })));
    expect(outline(notes)).toEqual([[1, 30, 69]]);
    for (const frame of [0, 1, 14, 29])
      expect(notes[0].pitch[frame] ?? notes[0].pitch.at(-1)).toBeCloseTo(bend(frame), 0.8);
  });

  it("that go round slowly, or each with an attack, are no arpeggio", () => {
    const chords = repeat(3, [60, 64, 67]);
    expect(read(joinNotes(chords.map((midi) => note(midi, 5, FLAT))))).toHaveLength(9);
    expect(read(joinNotes(chords.map((midi) => note(midi, 3))))).toHaveLength(9);
  });

  it("are not parted by an envelope that returns to its peak, and are where it starts again", () => {
    const volume = [9, 9, 9, 6, 6, 9];
    const notes = read(joinNotes([60, 64, 64, 67].map((midi) => note(midi, 20, { volume }))));
    expect(notes.map(({ frame }) => frame)).toEqual([1, 21, 41, 61]);
  });

  it("change with an arpeggio's chord", () => {
    const chord = (midi) => note(midi, 18, { ...FLAT, bend: (frame) => [0, 4, 7][frame % 3] });
    expect(outline(read(joinNotes(chord(60), chord(65))))).toEqual([
      [1, 18, 60],
      [19, 18, 65],
    ]);
  });

  it.each([
    ["a swell", [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5]],
    ["a slow attack", [7, 7, 7, 7, 10, 10, 10, 10, 11]],
    ["deep tremolo", [12, 10, 8, 6, 8, 10, 12, 10, 8, 6, 8, 10, 12, 10]],
    ["tremolo", [10, 9, 8, 7, 8, 9, 10, 9, 8, 7, 8, 9, 10]],
  ])("keep %s as a volume shape", (_, volume) => {
    expect(read(joinNotes(note(60, 30, { volume })))).toMatchObject([{ frames: 30, volume }]);
  });

  it("keep an echo inside their envelope, even when the next note cuts it short", () => {
    const volume = [14, 14, 12, 12, 9, 9, 7, 7, 11, 11, 10, 10, 7, 7, 5, 5, 9, 9, 7, 7, 4];
    const notes = read(joinNotes([25, 9, 17, 8, 25].map((frames) => note(53, frames, { volume }))));
    expect(notes.map(({ frames }) => frames)).toEqual([25, 9, 17, 8, 25]);
  });

  it("are repeated more quietly where the channel has such notes elsewhere", () => {
    const quiet = (midi) => note(midi, 8, { volume: [6, 5, 4, 3] });
    expect(read(joinNotes(note(60, 8, { volume: [12, 8, 5, 3] }), quiet(60), quiet(64)))).toHaveLength(3);
  });

  it("begin at their pitch, not at a swell just before it", () => {
    const volume = [9, 9, 9, 9, 6, 6, 6, 6, 9];
    expect(outline(read(joinNotes(note(60, 10, { volume }), note(67, 6, { volume }))))).toEqual([
      [1, 10, 60],
      [11, 6, 67],
    ]);
  });

  it("of noise stay whole when a drum changes its period as it decays", () => {
    const drum = [13, 11, 9, 8, 5, 3, 1].map((level, frame) => [
      [0x400c, 0x30 | level],
      [0x400e, frame < 3 ? 9 : 4],
    ]);
    expect(
      read(
        [
          [
            [0x400f, 0],
            [0x400c, 0x30],
          ],
          ...drum,
          ...drum,
        ],
        "noise",
      ).map(({ frame }) => frame),
    ).toEqual([2, 9]);
  });

  it("keep their frame numbers when the past is forgotten", () => {
    const reader = new NoteReader([], "ntsc");
    for (const writes of joinNotes(note(60, 1500), note(62, 10), note(64, 10))) {
      for (const [address, value] of writes) reader.write(address, value);
      reader.endFrame();
    }
    reader.forget(1501);
    expect(outline(reader.channels[0].notes)).toEqual([
      [1501, 10, 62],
      [1511, 10, 64],
    ]);
  });
});
