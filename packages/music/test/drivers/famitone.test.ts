import { TIMINGS } from "@cartune/core/timing";
import { describe, expect, it } from "vitest";
import { findBareLists, findHeadedLists } from "../../src/drivers/famitone-family/effect-lists.ts";
import { EFFECT_CODING } from "../../src/drivers/famitone-family/engine-pieces.ts";
import { effectReadings, songReadings } from "../../src/drivers/famitone-family/readings.ts";
import { findSongLists } from "../../src/drivers/famitone-family/song-lists.ts";
import * as famitone from "../../src/drivers/famitone/format.ts";
import { findSongs } from "../../src/drivers/famitone/scanner.ts";
import * as famitone2 from "../../src/drivers/famitone2/format.ts";
import { elementsOfKind } from "../../src/score/lookup.ts";
import {
  FAMITONE2_EFFECTS,
  famitone2Block,
  level,
  memoryOf,
  perform,
  periodOfMidi,
  PLAIN_OUTPUT,
  splitPeriods,
} from "./family-data.ts";

const { frameHz } = TIMINGS.ntsc;
const BUFFERED = { ...PLAIN_OUTPUT, isBuffered: true };

describe("a FamiTone2 song", () => {
  /** Note 1 is C2. */
  const note = (midi, emptyRows = 0) => ((midi - 35) << 1) | emptyRows;
  const wait = (rows) => 0x81 | ((rows - 1) << 1);
  const instrument = (index) => 0x80 | (index << 1);
  const [STOP, SPEED, REFERENCE] = [0, 0xfb, 0xff];

  function play(pulse, { dpcm, region = "ntsc", damage } = {}) {
    const { rom, memory, labels } = memoryOf([famitone2Block(pulse, dpcm), splitPeriods(35)]);
    for (const bytes of [rom.bytes, memory.bytes]) damage?.(bytes, labels);
    const [list] = findSongLists(rom.bytes, { headerSize: 5, channelCount: 5 });
    const periods = { low: labels.low, high: labels.high, offset: 0 };
    const build = { periods, isPal: region === "pal", hasSamples: true, output: PLAIN_OUTPUT };
    return {
      labels,
      ...perform(songReadings(famitone2.readBlock(build, memory, list, region), region)[0], region),
    };
  }

  it("has its notes on rows, an intro and a loop", () => {
    const { timeline, score } = play([SPEED, 4, note(60, 1), "loop:", note(64), wait(2), note(67), STOP]);
    expect(timeline.channels[0].notes).toMatchObject([
      { midi: 60, tick: 0, ticks: 2, timbre: 1 },
      { midi: 64, tick: 2, ticks: 3 },
      { midi: 67, tick: 5, ticks: 1, frames: 4 },
    ]);
    expect(timeline).toMatchObject({ loopTick: 2, length: { loopSeconds: 20 / frameHz } });
    expect(timeline.channels[0].sections.map(({ element }) => score.elements[element].label)).toEqual([
      "Intro",
      "Loop",
    ]);
  });

  it("keeps its tempo on PAL", () => {
    const { timeline } = play(["loop:", note(60), wait(49)], { region: "pal" });
    expect(timeline.length.loopSeconds).toBeCloseTo(5, 1);
  });

  it("plays a reference and comes back", () => {
    const { timeline, score } = play([
      "loop:",
      note(60),
      "phrase:",
      note(62),
      wait(2),
      note(64),
      REFERENCE,
      2,
      "phrase",
      note(65),
    ]);
    expect(timeline.channels[0].notes.map(({ midi, tick }) => [midi, tick])).toEqual([
      [60, 0],
      [62, 1],
      [64, 4],
      [62, 5],
      [65, 8],
    ]);
    const reference = elementsOfKind(score, "event").find(({ label }) => label === "Ref");
    expect(score.elements[reference.target].bytes).toEqual([note(62), wait(2)]);
  });

  it("shapes a note by its instrument's envelopes", () => {
    const { timeline, score } = play(["loop:", note(60)]);
    const [{ volume, uses }] = timeline.channels[0].notes;
    expect(volume).toEqual([15, 15, 15, 8]);
    expect(score.elements[uses[0]]).toMatchObject({ kind: "instrument", label: "Instrument 0", duty: 1 });
    expect(score.elements[uses[1]]).toMatchObject({
      quantity: "volume",
      values: volume,
      loop: null,
      uses: [uses[0]],
    });
    expect(elementsOfKind(score, "instrument")).toHaveLength(2);
  });

  it("adds the carry of a downward arpeggio to the period", () => {
    const { writesTo } = play(["loop:", instrument(1), note(81)]);
    expect(writesTo(0x4002, 2)).toEqual([
      [1, 126],
      [2, 253 + 1],
    ]);
    expect(writesTo(0x4003)).toEqual([[1, 0]]);
  });

  it("plays samples for as long as they last", () => {
    const { timeline, writesTo } = play(["loop:", wait(8)], { dpcm: [1 << 1, wait(7)] });
    // 513 bytes at 54 cycles a bit.
    expect(timeline.channels[4].notes).toMatchObject([{ period: 15, frames: 8, timbre: 0x10 }]);
    expect(writesTo(0x4015, 1)).toEqual([
      [1, 0x0f],
      [1, 0x1f],
    ]);
  });

  it("ends where it loops over silence", () => {
    expect(play([SPEED, 5, note(60), wait(3), STOP, "loop:", wait(4)]).timeline.length).toEqual({
      type: "ends",
      seconds: 19 / frameHz,
    });
  });

  it("shows a loop with no note as damage", () => {
    const { score, fault, labels } = play([note(60), "loop:", instrument(0)]);
    expect(score.problems).toMatchObject([
      { address: labels.loop, text: expect.stringContaining("no note") },
    ]);
    expect(fault).toMatchObject({ channel: 0 });
  });

  it("is found and decoded though an instrument's envelope is out of the ROM", () => {
    const damage = (bytes, { instruments }) => bytes.set([0x00, 0x03], instruments + 1 - 0x8000);
    const { timeline, fault, labels } = play(["loop:", note(60), note(62)], { damage });
    expect(timeline.channels[0].notes.map(({ midi }) => midi)).toEqual([60, 62]);
    expect(fault).toMatchObject({ frame: 1, channel: 0, address: labels.instruments + 1 });
  });

  it("shows a reference out of the ROM as damage", () => {
    const { score, labels } = play(["loop:", note(60), REFERENCE, 2, "pointer:", 0x00, 0x03]);
    expect(score.problems).toMatchObject([
      { address: labels.pointer, text: expect.stringContaining("$0300") },
    ]);
  });
});

describe("a FamiTone2 effect", () => {
  const { rom, memory } = memoryOf(FAMITONE2_EFFECTS);
  const [{ pointers }] = findHeadedLists(rom.bytes, EFFECT_CODING, false);
  const [beep, hiss] = effectReadings("", { memory, coding: EFFECT_CODING, output: BUFFERED }, pointers).map(
    (reading) => perform(reading),
  );

  it("has a note for each pitch", () => {
    expect(beep.timeline.channels[0].notes).toMatchObject([
      { midi: 69, frame: 1, frames: 3 },
      { midi: 81, frame: 4, frames: 2 },
    ]);
  });

  it("sounds in the frame of its end too", () => {
    expect(elementsOfKind(hiss.score, "effect")[1]).toMatchObject({
      frames: 5,
      curves: [{ channel: "noise", periods: [4, 4, 4, 4, 4], volumes: [10, 10, 10, 10, 10] }],
    });
    expect(hiss.writesTo(0x400c, 6).at(-1)).toEqual([6, 0xf0]);
  });
});

describe("the first FamiTone", () => {
  /** Note 0 is C2. */
  const periods = Array.from({ length: 60 }, (_, note) => periodOfMidi(36 + note));
  const { rom, memory, labels } = memoryOf([
    ["pulse", "idle1", "idle2", "idle3", "idle4", "instruments", 5],
    ["pulse:", 0x40, 24, "phrase:", 26, 0x81, 0xff, 3, "phrase", 0x3f, 0xfe, "pulse"],
    [1, 2, 3, 4].map((channel) => [`idle${channel}:`, 0x80, 0xfe, `idle${channel}`]),
    ["instruments:", "decay", "flat", "flat", 0x30, 0],
    ["flat:", level(0), 0x7f, 0, "decay:", level(9), 1, level(3), 0x7f, 2],
    ["effects:", "first", "second", "first:", 0, 0x3f, 1, 253, 0x12, 0xff, "second:", 9, 0x34, 0x10, 0xff],
    ["periods:", periods.map((period) => [period & 0xff, period >> 8])],
  ]);
  const build = {
    isEarly: false,
    periods: labels.periods,
    hasSamples: false,
    samples: null,
    output: PLAIN_OUTPUT,
  };
  const play = (region) =>
    perform(songReadings(famitone.readBlock(build, memory, 0x8000, region), region)[0], region);

  it("has songs and effect lists that are found by their shape", () => {
    expect(findSongs(rom).map(({ address }) => address)).toEqual([0x8000]);
    expect(findBareLists(rom.bytes, famitone.EFFECT_CODING)).toMatchObject([
      { pointers: [labels.effects, labels.effects + 2] },
    ]);
  });

  it("has songs that keep their instruments before their streams", () => {
    const streams = [0, 1, 2, 3, 4].map((channel) => `stream${channel}`);
    const song = [
      streams,
      "instruments",
      6,
      "instruments:",
      Array(8).fill(0),
      streams.map((label) => [`${label}:`, 0x80, 0xfe, label]),
    ];
    expect(findSongs(memoryOf([0, 0, song]).rom).map(({ address }) => address)).toEqual([0x8002]);
  });

  it("waits a row before its first, and holds an envelope one frame more than the count", () => {
    expect(play("ntsc").timeline.channels[0].notes[0]).toMatchObject({
      midi: 60,
      frame: 6,
      volume: [9, 9, 9, 3],
    });
  });

  it("begins at once in an early version", () => {
    const early = famitone.readBlock({ ...build, isEarly: true }, memory, 0x8000, "ntsc");
    expect(perform(songReadings(early, "ntsc")[0]).timeline.tickFrames.slice(0, 3)).toEqual([1, 6, 11]);
  });

  it("counts a fifth frame twice on PAL", () => {
    expect(play("pal").timeline.tempos[0].framesPerTick).toBeCloseTo(5 / 1.2);
    expect(play("pal").timeline.tickFrames.slice(0, 4)).toEqual([6, 10, 14, 18]);
  });

  it("counts a reference in rows", () => {
    const { notes } = play("ntsc").timeline.channels[0];
    expect(notes.map(({ midi, tick }) => [midi, tick])).toEqual([
      [60, 0],
      [62, 1],
      [62, 4],
    ]);
    expect(notes[2].ticks).toBe(3);
  });
});
