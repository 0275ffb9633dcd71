import { describe, expect, test } from "vitest";
import { Vrc7Sound } from "../../src/expansion/vrc7/vrc7-sound.ts";
import { TIMINGS } from "../../src/timing.ts";
import { amplitudeAt, Bench, CPU_HZ, decibels, frequency, rises, swing, throughPorts } from "./bench.ts";

const registers = throughPorts("9010", "9030");
/** A sustained sine: the modulator never attacks. */
const SINE = "00=20 01=21 02=3F 05=F0 07=0F";
const A440 = "10=22 20=19";
const HZ = (49716 * 290) / 2 ** 15;
const vrc7 = (writes: string, timing = TIMINGS.ntsc) =>
  new Bench(new Vrc7Sound(timing), registers(`${SINE} ${writes}`));
const FULL = swing(vrc7(A440).play(0.01));
const levelOf = (bench: Bench<Vrc7Sound>, seconds = 0.005) => decibels(swing(bench.play(seconds)) / FULL);

describe("pitch", () => {
  test.each([
    ["01=21", 1],
    ["01=20", 0.5],
    ["01=2B", 10],
    ["01=2E", 15],
  ])("%s multiplies it by %f", (writes, multiple) => {
    expect(frequency(vrc7(`${writes} ${A440}`).play(0.1)) / HZ).toBeCloseTo(multiple);
  });

  test("is the same on a PAL console", () => {
    expect(frequency(vrc7(A440, TIMINGS.pal).play(0.1), TIMINGS.pal.cpuHz)).toBeCloseTo(HZ, 0);
  });

  test("vibrato moves it by about 14 cents", () => {
    const times = rises(vrc7("01=61 10=C0 20=19").play(0.2));
    const pitches = times.slice(10).map((time, index) => 10 / (time - times[index]));
    expect((1200 * Math.log2(Math.max(...pitches) / Math.min(...pitches))) / 2).toBeCloseTo(14, -0.5);
  });
});

describe("level", () => {
  test.each([
    ["volume", "30=04", -12],
    ["a half wave", "03=10", -6],
    ["key scaling of 1.5 dB an octave", "03=40", -4.9],
    ["key scaling of 6 dB an octave", "03=C0", -19.5],
    ["the sustain level", "05=FF 07=3F", -9],
  ])("follows %s", (_, writes, expected) => {
    expect(levelOf(vrc7(`${writes} ${A440}`).skip(0.01))).toBeCloseTo(expected, 0);
  });

  test("tremolo takes up to 4.8 dB at 3.7 Hz", () => {
    const bench = vrc7(`01=A1 ${A440}`);
    expect(levelOf(bench.skip(0.5 / 3.7 - 0.002))).toBeCloseTo(-4.8, 0);
    expect(levelOf(bench.skip(0.5 / 3.7 - 0.005))).toBeCloseTo(0, 0);
  });
});

/** Times from Yamaha's tables for the YM2413. The note is so high that it has a peak every 0.4 ms, and adds 1 to rates, or 6 when scaled. */
describe("envelope", () => {
  const HIGH = "01=2F 10=FF 20=16";

  test.each([
    ["05=40", 175.07],
    ["05=70", 21.88],
  ])("%s attacks in %f ms", (writes, milliseconds) => {
    const wave = vrc7(`${writes} ${HIGH}`).play(0.3);
    const peak = wave.findIndex((level) => level > 0.985 * (FULL / 2));
    expect((1000 * peak) / CPU_HZ / milliseconds).toBeCloseTo(1, 0.7);
  });

  test.each([
    ["decay", "05=F5 07=F0", "", 1046],
    ["decay, scaled by the key", "01=3F 05=F5 07=F0", "", 436],
    ["a percussive tone's second decay", "01=0F 07=06", "", 523],
    ["release", "07=06", "20=06", 523],
    ["release with the sustain bit", "07=0F", "20=26", 1046],
    ["a percussive tone's release", "01=0F 07=00", "20=06", 262],
  ])("%s", (_, patch, later, millisecondsFor48Db) => {
    const bench = vrc7(`${HIGH} ${patch}`).skip(0.001).write(registers(later));
    expect(levelOf(bench.skip(millisecondsFor48Db / 4000), 0.002)).toBeCloseTo(-12, -0.3);
  });

  test("a released note ends in silence, and so does a reset", () => {
    expect(swing(vrc7(A440).skip(0.01).write(registers("20=09")).skip(0.01).play(0.01))).toBe(0);
    const bench = vrc7(A440).skip(0.01);
    bench.chip.reset();
    expect(swing(bench.play(0.01))).toBe(0);
  });
});

test("modulation gives the sidebands of its index", () => {
  // At 24 dB down the index is 8π/16, for which the Bessel functions are 0.472, 0.567 and 0.250.
  const wave = vrc7(`00=21 01=28 02=20 04=F0 ${A440}`).play(0.1);
  const sidebands = [8, 9, 10].map((harmonic) => amplitudeAt(wave, harmonic * HZ) / (FULL / 2));
  expect(sidebands).toEqual([0.472, 0.567, 0.25].map((value) => expect.closeTo(value, 1.5)));
});

test("feedback gives the modulator harmonics of its own", () => {
  // So faint a modulator has next to no second sideband, unless it has a second harmonic.
  const second = (feedback: string) =>
    amplitudeAt(vrc7(`00=21 01=28 02=30 03=${feedback} 04=F0 ${A440}`).play(0.1), 10 * HZ);
  expect(second("07") / second("00")).toBeGreaterThan(1.5);
});

test("each of the 15 instruments sounds, and like no other", () => {
  const waves = Array.from({ length: 15 }, (_, index) =>
    vrc7(`35=${(index + 1).toString(16)}0 15=22 25=19`)
      .skip(0.1)
      .play(0.005, 5),
  );
  expect(Math.min(...waves.map(swing))).toBeGreaterThan(FULL / 20);
  expect(new Set(waves.map((wave) => wave.join())).size).toBe(15);
});
