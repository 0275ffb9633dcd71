import { TIMINGS } from "@cartune/core/timing";
import { describe, expect, it } from "vitest";
import { readBlock } from "../../src/drivers/famistudio/format.ts";
import { songReadings } from "../../src/drivers/famitone-family/readings.ts";
import { findSongLists } from "../../src/drivers/famitone-family/song-lists.ts";
import { level, memoryOf, perform, PLAIN_OUTPUT, splitPeriods } from "./family-data.ts";

const { frameHz } = TIMINGS.ntsc;

/** Version 4.2's opcodes. One-byte notes begin at C2. */
const [LONG_NOTE, LOOP, NO_ATTACK, END, RELEASE, SPEED, DELAY, CUT] = [
  0x40, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48,
];
const [VIBRATO, FINE_PITCH, DUTY, SLIDE, VOLUME_SLIDE] = [0x49, 0x4e, 0x4f, 0x50, 0x51];
const FIRST_INSTRUMENT = 0x80;
const note = (midi) => midi - 35;
const longNote = (midi) => midi - 23;
const wait = (rows) => 0x81 | ((rows - 1) << 1);
const volume = (value) => 0x70 + value;

const VOLUME_TABLE = Array.from({ length: 256 }, (_, index) =>
  Math.round(((index >> 4) * (index & 15)) / 15),
);

function play(pulse, { region = "ntsc", loop = LOOP, ...options } = {}) {
  const tempo = options.tempo === "famitracker" ? [0x33, 1, 0, 1] : ["gaps", 0, 0];
  const { rom, memory, labels } = memoryOf([
    [1, "instruments", "instruments", "pulse", "idle1", "idle2", "idle3", "idle4", tempo],
    ["instruments:", "swell", "flat", "keep", "steady"],
    ["swell:", 5, level(6), level(12), 0, 2, level(3), level(0), 0, 6],
    ["flat:", level(0), 0, 0, "keep:", 0x7f, 0, 0, "steady:", 0, level(0), 0, 1],
    ["wobble:", 0, level(0), level(2), level(-2), 0, 1, "gaps:", 3, 5, 0x80],
    ["pulse:", FIRST_INSTRUMENT, pulse, loop, "pulse"],
    [1, 2, 3, 4].map((channel) => [`idle${channel}:`, 0x81, loop, `idle${channel}`]),
    ["volumes:", VOLUME_TABLE, splitPeriods(23)],
  ]);
  const build = {
    generation: "4.2",
    periods: { low: labels.low, high: labels.high, offset: 0 },
    isPal: region === "pal",
    tempo: "famistudio",
    volumeTable: labels.volumes,
    volumeEndsSlide: true,
    samples: null,
    output: PLAIN_OUTPUT,
    ...options,
  };
  const [list] = findSongLists(rom.bytes, { headerSize: 5, channelCount: 5 });
  const result = perform(songReadings(readBlock(build, memory, list, region), region)[0], region);
  const valuesTo = (register) => result.writesTo(register).map(([, value]) => value);
  return { ...result, valuesTo, notes: result.timeline.channels[0].notes };
}

describe("a FamiStudio song", () => {
  it("reads the same notes from each generation's bytes", () => {
    const midis = (...song) => play(...song).notes.map(({ midi }) => midi);
    expect(midis([note(60), LONG_NOTE, longNote(33)])).toEqual([60, 33]);
    expect(midis([note(60), LONG_NOTE, longNote(33)], { generation: "4.0" })).toEqual([60, 33]);
    expect(midis([longNote(60), longNote(33)], { generation: "3", loop: 0xfd })).toEqual([60, 33]);
  });

  it("shows frames as rows where its notes keep to a grid", () => {
    const { timeline, notes } = play(
      [60, 62, 64, 65, 67, 69].map((midi) => [note(midi), wait(midi === 62 ? 11 : 5)]),
    );
    expect(timeline.tempos).toEqual([{ tick: 0, framesPerTick: 6 }]);
    expect(notes.slice(0, 3).map(({ tick, frame }) => [tick, frame])).toEqual([
      [0, 1],
      [1, 7],
      [3, 19],
    ]);
  });

  it("holds a volume envelope until its release", () => {
    expect(play([note(60), wait(3), RELEASE, wait(3)]).notes[0]).toMatchObject({
      volume: [6, 12, 12, 12, 3],
      frames: 5,
    });
  });

  it("keeps envelopes running through a note with no attack", () => {
    const { notes } = play([note(60), wait(1), NO_ATTACK, note(62), note(64), wait(1)]);
    expect(notes.map((played) => played.volume)).toEqual([[6, 12], [12], [6, 12]]);
  });

  it("scales by the channel's volume, which slides", () => {
    const { notes } = play([volume(5), note(60), wait(1), VOLUME_SLIDE, 0x50, 0xf0, wait(4)]);
    expect(notes[0].volume).toEqual([2, 4, 8, 12]);
  });

  it("slides from the written note to its goal", () => {
    // From A4's period, 253, to A5's, 126, by 40 a frame.
    const { notes, valuesTo } = play([SLIDE, -80, longNote(69), longNote(81), wait(4)]);
    expect(valuesTo(0x4002)).toEqual([213, 173, 133, 126, 126]);
    expect(notes[0].midi).toBe(69);
    expect(notes[0].pitch.at(-1)).toBeCloseTo(12, 0);
  });

  it("adds vibrato and fine pitch to the period, and sets the duty", () => {
    const { valuesTo, notes } = play([VIBRATO, "wobble", FINE_PITCH, -3, DUTY, 2, note(69), wait(3)]);
    expect(valuesTo(0x4002)).toEqual([250, 252, 248, 250]);
    expect(notes[0].timbre).toBe(2);
  });

  it("steps the high period byte with the sweep unit where the build smooths vibrato", () => {
    const song = [note(69), note(68)];
    expect(play(song).valuesTo(0x4003)).toEqual([0, 1]);
    const smooth = play(song, { output: { ...PLAIN_OUTPUT, hasSmoothVibrato: true } });
    expect(smooth.valuesTo(0x4003)).toEqual([0]);
    expect(smooth.valuesTo(0x4001)).toEqual([0x87, 0x08]);
  });

  it("ends at its end command", () => {
    expect(play([note(60), wait(9), END, 0]).timeline.length).toEqual({
      type: "ends",
      seconds: 10 / frameHz,
    });
  });

  it("runs one frame in five twice on PAL", () => {
    const { timeline } = play([note(60), wait(59)], { region: "pal" });
    expect(timeline.length.loopSeconds).toBeCloseTo(50 / TIMINGS.pal.frameHz);
  });

  it("delays and cuts notes inside FamiTracker's rows", () => {
    const { notes } = play([SPEED, 8, CUT, 3, note(60), DELAY, 2, note(62), wait(1)], {
      tempo: "famitracker",
    });
    expect(notes).toMatchObject([
      { tick: 0, frame: 1, frames: 3 },
      { tick: 1, frame: 12 },
    ]);
  });

  it("shows an opcode that it does not know as damage", () => {
    const { score, fault } = play([note(60), 0x6f]);
    expect(score.problems).toMatchObject([{ text: "$6F is no command" }]);
    expect(fault).toMatchObject({ frame: 2, channel: 0 });
  });
});
