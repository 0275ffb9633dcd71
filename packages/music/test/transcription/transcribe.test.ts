import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { recordLog } from "../../src/track/record-log.ts";
import { RegisterLogBuilder } from "../../src/track/register-log.ts";
import { call } from "../../src/track/track.ts";
import { measureLength } from "../../src/transcription/measure-length.ts";
import { transcribeTrack } from "../../src/transcription/transcribe.ts";
import { INIT, JAM, lda, programTrack, RTS, scriptTrack, squareWave, sta, store } from "../nsf/programs.ts";
import { FRAME_HZ, joinNotes, melody, note, repeat, rest } from "./tunes.ts";

const A = [60, 64, 67, 72, 71, 67, 65, 62];
const B = [57, 60, 64, 69, 67, 64, 59, 55];
/** Steps a 16-bit shift register at $30, and leaves its low byte in A. */
const SHIFT_REGISTER = [0x06, 0x30, 0x26, 0x31, lda(0x30), 0xb0, 2, 0x49, 0x2d, sta(0x30)];

function frameLength(track) {
  const { type, ...times } = measureLength(track);
  return [
    type,
    ...Object.values(times)
      .filter(Number.isFinite)
      .map((seconds) => Math.round(seconds * FRAME_HZ)),
  ];
}

describe("a track's length", () => {
  it.each([true, false])(
    "is its intro and loop, whether or not its memory repeats (counts: %s)",
    (counts) => {
      const track = scriptTrack(joinNotes(melody([...B, ...A, ...A.toReversed()], 12)), {
        loopFrame: 96,
        counts,
      });
      expect(frameLength(track)).toEqual(["loops", 96, 192]);
    },
  );

  it("has its loop begin on a note, where the intro ends in a rest as the loop does", () => {
    const tune = joinNotes(melody(B, 12), rest(60), melody(A, 12), rest(60));
    expect(frameLength(scriptTrack(tune, { loopFrame: 156 }))).toEqual(["loops", 156, 156]);
  });

  it("is exact where notes are only three frames apart", () => {
    const tune = joinNotes(melody([...A, ...B, ...A.toReversed(), ...B], 3));
    expect(frameLength(scriptTrack(tune, { loopFrame: 0 }))).toEqual(["loops", 0, 96]);
  });

  it("is not a phrase that is repeated for a minute", () => {
    const tune = joinNotes(melody([...repeat(8, A), ...B], 60));
    expect(frameLength(scriptTrack(tune, { loopFrame: 0 }))).toEqual(["loops", 0, 9 * 480]);
  });

  it("is not half the loop when one note differs", () => {
    const tune = joinNotes(melody([...A, ...A.with(5, 68)], 12));
    expect(frameLength(scriptTrack(tune, { loopFrame: 0 }))).toEqual(["loops", 0, 192]);
  });

  it("is the music's loop when that is no whole number of frames, and vibrato runs on", () => {
    const frames = melody(repeat(5, A), 12.3).flat();
    const wavering = frames.map(({ level, period }, frame) => ({
      level,
      period: period + Math.round(2 * Math.sin(frame)),
    }));
    const length = measureLength(scriptTrack(joinNotes(wavering), { loopFrame: 0 }));
    expect(length.introSeconds).toBe(0);
    expect(length.loopSeconds * FRAME_HZ).toBeCloseTo(8 * 12.3, 1);
  });

  it.each([true, false])("runs through a rest of 12 s to the end (counts: %s)", (counts) => {
    const tune = joinNotes(melody(A, 10), rest(720), melody(B, 10), rest(1));
    expect(frameLength(scriptTrack(tune, { counts }))).toEqual(["ends", 880]);
  });

  it("includes a long rest in the loop", () => {
    expect(frameLength(scriptTrack(joinNotes(melody(A, 10), rest(600)), { loopFrame: 0 }))).toEqual([
      "loops",
      0,
      680,
    ]);
  });

  it("lasts until the chip's own envelope has died away", () => {
    // 15 levels of 16 quarter frames each.
    const track = scriptTrack(
      [
        [
          [0x4000, 0x8f],
          [0x4002, 0xfd],
          [0x4003, 0x08],
        ],
      ],
      { counts: false },
    );
    expect(measureLength(track)).toEqual({ type: "ends", seconds: expect.closeTo(1, 1) });
  });

  it("is a loop for an effect that never ends", () => {
    const alarm = scriptTrack(joinNotes(note(80, 9), note(76, 9)), { loopFrame: 0 });
    expect(frameLength({ ...alarm, kind: "effect" })).toEqual(["loops", 0, 18]);
  });

  it("is a whole sweep of a siren that is one endless note", () => {
    const siren = note(70, 200, { volume: [9], bend: (frame) => 4 * Math.sin((frame * Math.PI) / 100) });
    expect(frameLength({ ...scriptTrack(joinNotes(siren), { loopFrame: 0 }), kind: "effect" })).toEqual([
      "loops",
      0,
      200,
    ]);
  });

  it("goes by the notes alone when the noise never repeats with them", () => {
    const tune = joinNotes(melody(A, 12));
    const randomNoise = [
      SHIFT_REGISTER,
      store(0x400c, 0x38),
      lda(0x30),
      sta(0x400e),
      store(0x400f, 0),
      RTS,
    ].flat(2);
    const track = scriptTrack(tune, { loopFrame: 0 });
    const data = Uint8Array.from([...track.image.program.data, ...randomNoise]);
    const image = { type: "nsf", program: { ...track.image.program, data } };
    const play = [...track.play, call(INIT + data.length - randomNoise.length)];
    expect(frameLength({ ...track, image, play, kind: "effect" })).toEqual(["loops", 0, 96]);
  });

  it("is unknown for an effect that never repeats", () => {
    const track = programTrack({ init: squareWave(0x100), play: [...SHIFT_REGISTER, sta(0x4002)] });
    expect(measureLength({ ...track, kind: "effect" })).toEqual({
      type: "unknown",
      seconds: expect.closeTo(60, 1),
    });
  });

  it("is 0 for silence, and names the fault of a broken track", () => {
    expect(measureLength(programTrack({}))).toEqual({ type: "ends", seconds: 0 });
    expect(measureLength(programTrack({ play: [JAM] }))).toMatchObject({
      type: "unknown",
      problem: /jammed/,
    });
  });

  it("is a recording's own, or its loop if that was heard twice", () => {
    const source = scriptTrack(joinNotes(melody([...A, ...B], 20)), { loopFrame: 0 });
    const captured = (frames) => ({ ...source, start: [], play: [], recording: recordLog(source, frames) });
    expect(frameLength(captured(500))).toEqual(["ends", 500]);
    expect(frameLength(captured(900))).toEqual(["loops", 0, 320]);
  });
});

describe("a transcribed timeline", () => {
  it("holds the intro and one loop, a row for each tick", () => {
    const intro = [note(48, 18), note(50, 6)];
    const timeline = transcribeTrack(
      scriptTrack(joinNotes(intro, melody([...A, ...B], 6), note(79, 12), rest(12)), { loopFrame: 24 }),
    );
    expect(timeline).toMatchObject({
      source: "transcribed",
      loopTick: 4,
      tempos: [{ tick: 0, framesPerTick: 6 }],
    });
    expect(timeline.tickFrames).toEqual(Array.from({ length: 25 }, (_, tick) => 1 + tick * 6));
    expect(timeline.channels.map(({ name }) => name)).toEqual(["pulse1", "pulse2", "triangle", "noise"]);
    const { notes } = timeline.channels[0];
    expect(notes.map(({ midi }) => midi)).toEqual([48, 50, ...A, ...B, 79]);
    expect([notes[0], notes[1], notes.at(-1)].map(({ tick, ticks }) => [tick, ticks])).toEqual([
      [0, 3],
      [3, 1],
      [20, 2],
    ]);
  });

  it("finds a fractional tempo and a change of it", () => {
    const tune = joinNotes(melody(repeat(8, A), 256 / 47), melody(repeat(8, B), 7.5), rest(1));
    const { tempos, channels } = transcribeTrack(scriptTrack(tune));
    expect(channels[0].notes.map(({ tick }) => tick)).toEqual([...Array(128).keys()]);
    expect(tempos).toEqual([
      { tick: 0, framesPerTick: expect.closeTo(256 / 47, 1) },
      { tick: expect.closeTo(64, -0.5), framesPerTick: expect.closeTo(7.5, 1) },
    ]);
  });

  it.each([
    ["a march", [4, 2, 2, 4, 3, 1], 4],
    ["a waltz", [4, 4, 3, 1], 3],
  ])("finds the bars of %s", (_, rhythm, beatsPerBar) => {
    const notes = repeat(16, rhythm).map((ticks, index) => note(50 + ((index * 7) % 23), ticks * 7));
    const { beat } = transcribeTrack(scriptTrack(joinNotes(notes, rest(1))));
    expect(beat).toEqual({ ticksPerBeat: 4, beatsPerBar, firstBarTick: 0 });
  });

  it("finds a beat of five ticks", () => {
    const notes = repeat(16, [5, 3, 2, 5, 4, 1]).map((ticks, index) =>
      note(50 + ((index * 7) % 23), ticks * 6),
    );
    const { beat } = transcribeTrack(scriptTrack(joinNotes(notes, rest(1))));
    expect(beat).toEqual({ ticksPerBeat: 5, beatsPerBar: 4, firstBarTick: 0 });
  });

  it("is well formed whatever is written to whichever chip", () => {
    const registers = [...Array.from({ length: 0x14 }, (_, index) => 0x4000 + index), 0x4015, 0x4017];
    registers.push(
      0x9000,
      0x9001,
      0x9002,
      0x9003,
      0xb000,
      0xb002,
      0x9010,
      0x9030,
      0x4080,
      0x4082,
      0x4083,
      0x408a,
    );
    registers.push(0x5000, 0x5002, 0x5003, 0x5011, 0x5015, 0xf800, 0x4800, 0xc000, 0xe000);
    const write = fc.tuple(fc.constantFrom(...registers), fc.oneof(fc.nat(15), fc.nat(255)));
    const bursts = fc.array(fc.tuple(fc.nat(12), fc.array(write, { maxLength: 30, size: "max" })), {
      maxLength: 40,
      size: "max",
    });
    const base = programTrack({ program: { chips: ["vrc6", "vrc7", "fds", "mmc5", "n163", "5b"] } });
    const property = fc.property(
      bursts,
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(16, 60, 240),
      (pass, passes, frameHz) => {
        const log = new RegisterLogBuilder();
        let frame = 0;
        for (const [wait, writes] of repeat(passes, pass)) {
          frame += wait;
          for (const [address, value] of writes) log.add(frame, 0, address, value);
        }
        const timeline = transcribeTrack({
          ...base,
          start: [],
          play: [],
          frameHz,
          recording: log.finish(frame),
        });
        const { tickFrames, loopTick, tempos, channels } = timeline;
        expect(
          tickFrames.every((start, tick) => Number.isInteger(start) && start > (tickFrames[tick - 1] ?? 0)),
        ).toBe(true);
        expect(loopTick !== null).toBe(timeline.length.type === "loops");
        expect(tempos[0].tick).toBe(0);
        const misplaced = channels
          .flatMap(({ notes }) => notes)
          .filter(
            (note) =>
              !(
                tickFrames[note.tick] <= note.frame &&
                note.frame + note.frames <= tickFrames[note.tick + note.ticks]
              ) ||
              ![note.midi ?? 0, ...note.pitch].every(Number.isFinite) ||
              !note.volume.every((level) => level >= 1 && level <= 15),
          );
        expect(misplaced).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("has one row and its note for a tone that is held for ever", () => {
    const { tickFrames, channels } = transcribeTrack(programTrack({ init: squareWave(253) }));
    expect(tickFrames).toEqual([1, 2]);
    expect(channels[0].notes).toMatchObject([{ frame: 1, midi: 69 }]);
  });

  it("has one empty row for a silent track", () => {
    expect(transcribeTrack(programTrack({}))).toMatchObject({ tickFrames: [1, 2], loopTick: null });
  });
});
