import { parseMidi } from "midi-file";
import { describe, expect, it } from "vitest";
import { exported } from "./files.ts";
import { demo, nsfImage, soundtrackOf } from "./sources.ts";

const note = (tick, ticks, midi, more = {}) => ({
  tick,
  ticks,
  frames: ticks * 10,
  midi,
  period: 0,
  pitch: [],
  volume: [15],
  ...more,
});
const channel = (name, notes) => ({ name, pitched: name !== "noise" && name !== "dmc", notes });

/** At 50 frames a second: an intro of 4 ticks at 10 frames each, then a loop of 8 that doubles its speed halfway. */
function tune(channels, beat = { ticksPerBeat: 4, beatsPerBar: 3, firstBarTick: 0 }) {
  const timeline = {
    frameHz: 50,
    length: { type: "loops", introSeconds: 0.8, loopSeconds: 1.2 },
    tickFrames: [1, 11, 21, 31, 41, 51, 61, 71, 81, 86, 91, 96, 101],
    loopTick: 4,
    tempos: [
      { tick: 0, framesPerTick: 10 },
      { tick: 8, framesPerTick: 5 },
    ],
    beat,
    channels,
  };
  return soundtrackOf({ title: "Thème", image: nsfImage(new Uint8Array(1)), timeline });
}

/** Each track's events, with their time in beats. */
async function midiOf(soundtrack, options = {}, number = 1) {
  const { header, tracks } = parseMidi(
    (await exported(soundtrack, number, { format: "mid", ...options })).bytes,
  );
  return tracks.map((events) => {
    let pulses = 0;
    return events.map((event) => ({ ...event, beat: (pulses += event.deltaTime) / header.ticksPerBeat }));
  });
}

const pick = (events, type, ...fields) =>
  events
    .filter((event) => event.type === type)
    .map((event) => [event.beat, ...fields.map((field) => event[field])]);
const melody = channel("pulse1", [
  note(0, 4, 60),
  note(4, 2, 62, { volume: [4, 2] }),
  note(6, 6, 64, { frames: 10 }),
]);

describe("MIDI", () => {
  it("has the title, metre, tempo changes and loop in its first track", async () => {
    const [conductor] = await midiOf(tune([melody]));
    expect(Buffer.from(pick(conductor, "trackName", "text")[0][1], "latin1").toString()).toBe("Thème");
    expect(pick(conductor, "timeSignature", "numerator", "denominator")).toEqual([[0, 3, 4]]);
    expect(pick(conductor, "setTempo", "microsecondsPerBeat")).toEqual([
      [0, 800_000],
      [2, 400_000],
    ]);
    expect(pick(conductor, "marker", "text")).toEqual([
      [1, "loopStart"],
      [3, "loopEnd"],
    ]);
  });

  it("puts notes on the grid, and ends them where they fall silent", async () => {
    const [, track] = await midiOf(tune([melody]));
    expect(pick(track, "noteOn", "noteNumber", "velocity")).toEqual([
      [0, 60, 127],
      [1, 62, 66],
      [1.5, 64, 127],
    ]);
    expect(pick(track, "noteOff", "noteNumber")).toEqual([
      [1, 60],
      [1.5, 62],
      [1.75, 64],
    ]);
  });

  it("repeats the loop with its own tempos, for a number of loops or of seconds", async () => {
    const [conductor, track] = await midiOf(tune([melody]), { loops: 2 });
    expect(pick(track, "noteOn", "noteNumber")).toEqual([
      [0, 60],
      [1, 62],
      [1.5, 64],
      [3, 62],
      [3.5, 64],
    ]);
    expect(pick(conductor, "setTempo", "microsecondsPerBeat").slice(2)).toEqual([
      [3, 800_000],
      [4, 400_000],
    ]);
    const [, cut] = await midiOf(tune([melody]), { seconds: 2.15 });
    expect(pick(cut, "noteOff", "noteNumber").at(-1)).toEqual([3.25, 62]);
  });

  it("gives an upbeat a bar of its own", async () => {
    const [conductor] = await midiOf(tune([melody], { ticksPerBeat: 4, beatsPerBar: 4, firstBarTick: 2 }));
    expect(pick(conductor, "timeSignature", "numerator", "denominator")).toEqual([
      [0, 1, 8],
      [0.5, 4, 4],
    ]);
  });

  it("plays noise and samples as drums", async () => {
    const noise = channel(
      "noise",
      [14, 7, 1].map((period, tick) => note(tick, 1, null, { period })),
    );
    const dmc = channel(
      "dmc",
      [9, 4, 9].map((timbre, tick) => note(tick, 1, null, { timbre })),
    );
    const [, ...drums] = await midiOf(tune([noise, dmc]));
    expect(
      drums.map((track) => pick(track, "noteOn", "channel", "noteNumber").map(([, ...rest]) => rest)),
    ).toEqual([
      [
        [9, 36],
        [9, 38],
        [9, 42],
      ],
      [
        [9, 36],
        [9, 38],
        [9, 36],
      ],
    ]);
  });

  it("bends a slide, and starts the next note in tune", async () => {
    const notes = [note(0, 4, 60, { pitch: [0, 6, -12] }), note(4, 4, 60, { pitch: [0.1] })];
    const [, track] = await midiOf(tune([channel("pulse1", notes)]));
    expect(pick(track, "pitchBend", "value")).toEqual([
      [0.025, 2048],
      [0.05, -4096],
      [1, 0],
    ]);
  });

  it("keeps every expansion channel apart from the others and from the drums", async () => {
    const [, ...tracks] = await midiOf(
      tune(Array.from({ length: 17 }, (_, index) => channel(`n163-${index}`, melody.notes))),
    );
    const places = tracks.map(
      (track) =>
        `${pick(track, "portPrefix", "port")[0]?.[1] ?? 0}:${pick(track, "noteOn", "channel")[0][1]}`,
    );
    expect(new Set(places).size).toBe(17);
    expect(places).not.toContain("0:9");
  });

  it("refuses a length that would fill the memory", async () => {
    const busy = channel("pulse1", [
      note(4, 8, 60, { pitch: Array.from({ length: 60 }, (_, frame) => frame % 2) }),
    ]);
    await expect(midiOf(tune([busy]), { seconds: 6 * 3600 })).rejects.toThrow("limited to 500000 events");
  });

  it("holds every note of the demo, in the time that its loop takes", async () => {
    const soundtrack = demo();
    const { seconds } = await exported(soundtrack, 2, { format: "mid" });
    const [, ...tracks] = await midiOf(soundtrack, {}, 2);
    const counts = soundtrack
      .timeline(2)
      .channels.map(({ notes }) => notes.length)
      .filter(Boolean);
    expect(tracks.map((track) => pick(track, "noteOn").length)).toEqual(counts);
    expect(seconds).toBeCloseTo(50.7, 0);
  });
});
