import { TIMINGS } from "@cartune/core/timing";
import { describe, expect, it } from "vitest";
import { elementsOfKind } from "../../src/score/lookup.ts";
import {
  DemoBank,
  DUTY,
  NEXT,
  PITCH,
  REST,
  SPEED,
  STOP,
  SWEEP,
  SWITCH_LIST,
  TABLES,
  ticks,
  TIE,
  TRANSPOSE,
  TRANSPOSE_ALL,
  VOLUME,
  word,
} from "./demo-bank.ts";

const { frameHz } = TIMINGS.ntsc;
/** A tick every four frames. */
const SPEED_4 = 64;
/** In the demo's period table, which begins at C2. */
const C4 = 24;
const STEADY = [DUTY, 0xb0];

function timelineOf(bank) {
  const tune = bank.tune();
  expect(tune.verify().type).toBe("same");
  return tune.decode().timeline;
}

const ticksOf = ({ loopTick, tickFrames }) => ({ intro: loopTick, loop: tickFrames.length - 1 - loopTick });

describe("a tune's form", () => {
  it("loops when channels of 6 and 4 ticks meet again", () => {
    const timeline = timelineOf(
      new DemoBank().setTune(SPEED_4, [[ticks(6), C4, NEXT]], [[ticks(4), C4, NEXT]]),
    );
    expect(ticksOf(timeline)).toEqual({ intro: 0, loop: 12 });
    expect(timeline.length).toEqual({ type: "loops", introSeconds: 0, loopSeconds: 48 / frameHz });
    expect(timeline.channels.map(({ notes }) => notes.length)).toEqual([2, 3, 0, 0]);
  });

  it("does not wait for a channel that only rests", () => {
    const bank = new DemoBank().setTune(SPEED_4, [[ticks(6), C4, NEXT]], [[ticks(7), REST, NEXT]]);
    expect(ticksOf(timelineOf(bank))).toEqual({ intro: 0, loop: 6 });
  });

  it("waits for a silent channel that transposes the others", () => {
    const conductor = [[ticks(5), TRANSPOSE_ALL, 0, REST, TRANSPOSE_ALL, 2, REST, NEXT]];
    const timeline = timelineOf(new DemoBank().setTune(SPEED_4, conductor, [[ticks(5), C4, NEXT]]));
    expect(timeline.channels[1].notes.map(({ midi }) => midi)).toEqual([60, 62]);
  });

  it("has an intro up to a switch of lists", () => {
    const bank = new DemoBank();
    const body = bank.addList([[ticks(2), C4, C4 + 4, NEXT]]);
    const timeline = timelineOf(bank.setTune(SPEED_4, [[ticks(3), C4 + 7, SWITCH_LIST, ...word(body)]]));
    expect(ticksOf(timeline)).toEqual({ intro: 3, loop: 4 });
    expect(timeline.channels[0].sections.map(({ tick }) => tick)).toEqual([0, 3]);
  });

  it("counts a note as intro if a transposition left over changes it the second time", () => {
    const timeline = timelineOf(
      new DemoBank().setTune(SPEED_4, [[ticks(2), C4, TRANSPOSE, 12, C4 + 2, NEXT]]),
    );
    expect(ticksOf(timeline)).toEqual({ intro: 1, loop: 4 });
    expect(timeline.channels[0].notes.map(({ midi }) => midi)).toEqual([60, 74, 72]);
  });

  it("ends at a stop, after a long rest too", () => {
    const timeline = timelineOf(
      new DemoBank().setTune(SPEED_4, [[ticks(32), C4, REST, REST, REST, C4, STOP]]),
    );
    expect(timeline.length).toEqual({ type: "ends", seconds: (5 * 32 * 4) / frameHz });
    expect(timeline.loopTick).toBeNull();
  });

  it("changes tempo", () => {
    const timeline = timelineOf(new DemoBank().setTune(SPEED_4, [[ticks(2), C4, SPEED, 32, C4, STOP]]));
    expect(timeline.tempos).toEqual([
      { tick: 0, framesPerTick: 4 },
      { tick: 2, framesPerTick: 8 },
    ]);
  });

  it("takes 256 ticks for a note before any length is set", () => {
    expect(ticksOf(timelineOf(new DemoBank().setTune(255, [[C4, NEXT]]))).loop).toBe(256);
  });
});

describe("a note's sound", () => {
  const withEnvelope = (bytes) => new DemoBank().setEnvelope(TABLES.volumeEnvelopes, 1, bytes);

  it("times its first volume by the envelope that ran last", () => {
    const bank = withEnvelope([2, 15, 10, 0x85]).setTune(SPEED_4, [
      [...STEADY, VOLUME, 1, ticks(3), C4, C4, NEXT],
    ]);
    expect(timelineOf(bank).channels[0].notes.map(({ volume }) => volume)).toEqual([
      [15, 10, 10, 10, 5],
      [15, 15, 15, 10, 10, 10, 5],
    ]);
  });

  it("goes on through a tie, and through a rest on noise alone", () => {
    const stream = [VOLUME, 1, ticks(1), 0x25, TIE, REST, NEXT];
    const bank = withEnvelope([0, 0x88]).setTune(SPEED_4, [[...STEADY, ...stream]], undefined, undefined, [
      stream,
    ]);
    const [pulse, , , noise] = timelineOf(bank).channels;
    expect(pulse.notes).toMatchObject([{ frames: 8, ticks: 2 }]);
    expect(noise.notes).toMatchObject([{ frames: 12, ticks: 3, period: 5, midi: null }]);
  });

  it("is cut on the triangle after its count of frames", () => {
    const bank = new DemoBank().setTune(SPEED_4, undefined, undefined, [[VOLUME, 6, ticks(4), C4, NEXT]]);
    expect(timelineOf(bank).channels[2].notes).toMatchObject([{ midi: 48, frames: 5 }]);
  });

  it("follows a pitch envelope that a new note does not restart", () => {
    const bank = withEnvelope([0, 0x88]).setEnvelope(
      TABLES.pitchEnvelopes,
      1,
      [0, 0, 0, 0, 25, 25, 25, 25, 0x80],
    );
    bank.setTune(SPEED_4, [[...STEADY, VOLUME, 1, PITCH, 1, ticks(1), C4, C4, NEXT]]);
    const [first, second] = timelineOf(bank).channels[0].notes;
    expect(first.pitch).toEqual([]);
    expect(second.midi).toBe(60);
    // C4's period is 427, and B3's 452.
    expect(second.pitch).toEqual([expect.closeTo(-1, 1)]);
  });

  it("rises with a hardware sweep", () => {
    const bank = withEnvelope([0, 0x88]).setTune(SPEED_4, [
      [...STEADY, VOLUME, 1, SWEEP, 0x9d, ticks(2), C4, NEXT],
    ]);
    const [{ pitch }] = timelineOf(bank).channels[0].notes;
    expect(pitch.at(-1)).toBeGreaterThan(3);
    expect(pitch).toEqual(pitch.toSorted((a, b) => a - b));
  });
});

describe("an effect", () => {
  const settings = { frames: 6, restartInterval: 99, period: 100, step: 10, endless: 0 };
  const effectOf = ({ frames, restartInterval, period, step, endless }, envelope) => {
    const bytes = [frames, restartInterval, period, 0, step, 0, 0x30, 0, 0xff, 0, 0, 2, endless, 0];
    const track = new DemoBank().setEffect(bytes, 1, envelope).effect();
    expect(track.verify().type).toBe("same");
    const { score, element } = track.decode();
    return { track, score, effect: score.elements[element] };
  };

  it("has its length, its curves and its fields by name", () => {
    const { track, score, effect } = effectOf(settings, [12, 8, 4, 0xff]);
    expect(track.length()).toEqual({ type: "ends", seconds: 6 / frameHz });
    expect(effect.curves).toEqual([
      { channel: "pulse2", periods: [110, 120, 130, 140, 150, 160], volumes: [12, 12, 12, 8, 8, 4] },
    ]);
    const fields = effect.fields.map((field) => score.elements[field]);
    expect(fields.flatMap(({ bytes }) => bytes)).toEqual(effect.bytes);
    expect(fields.find(({ label }) => label === "Starting period").value).toBe(100);
    expect(
      elementsOfKind(score, "envelope").find(({ label }) => label === "Effect envelope 0").uses,
    ).toContain(effect.id);
  });

  it("that never ends loops at its pitch restarts", () => {
    const { track, effect } = effectOf({ ...settings, restartInterval: 20, endless: 1 }, [9, 0xff]);
    expect(effect.frames).toBeNull();
    expect(track.length()).toMatchObject({ type: "loops", loopSeconds: 20 / frameHz });
  });
});
