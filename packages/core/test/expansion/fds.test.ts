import { expect, test } from "vitest";
import { FdsSound } from "../../src/expansion/fds/fds-sound.ts";
import { amplitudeAt, Bench, CPU_HZ, decibels, frequency, rises, swing } from "./bench.ts";

const SQUARE = Array.from({ length: 32 }, (_, index) => `${(0x4040 + index).toString(16)}=3F`).join(" ");
/** A square wave of 439.9 Hz at full volume. */
const fds = (writes = "") =>
  new Bench(new FdsSound(), `4089=80 ${SQUARE} 4089=00 4080=A0 4082=07 4083=04 ${writes}`);

test("the wave has its pitch, and swings 2.4 times as far as a pulse", () => {
  const wave = fds().play(0.2);
  expect(frequency(wave)).toBeCloseTo(439.9, 0);
  expect(swing(wave)).toBeCloseTo(2.4, 1);
});

test.each([
  ["4080=BF", 1],
  ["4080=90", 1 / 2],
  ["4089=01", 2 / 3],
  ["4089=03", 2 / 5],
  ["4080=80", 0],
])("%s scales the level by %f", (writes, ratio) => {
  expect(swing(fds(writes).play(0.02)) / swing(fds().play(0.02))).toBeCloseTo(ratio);
});

test("the filter takes 7 dB from a harmonic at 4 kHz", () => {
  const ninth = amplitudeAt(fds().play(0.1), 9 * 439.9);
  expect(decibels(ninth / ((2.4 * 2) / Math.PI / 9))).toBeCloseTo(-6.9, 0);
});

test.each([
  ["4085=10 4084=A0", 96 / 64],
  ["4085=70 4084=A0", 32 / 64],
  ["4085=01 4084=81", 66 / 64],
])("the modulator bends the pitch: %s", (writes, ratio) => {
  expect(frequency(fds(writes).play(0.2)) / 439.9).toBeCloseTo(ratio);
});

test("the modulator walks its table", () => {
  const triangle = [1, 7, 7, 1].flatMap((entry) => Array(8).fill(`4088=0${entry}`)).join(" ");
  const times = rises(fds(`4087=80 ${triangle} 4084=90 4086=0A 4087=00`).play(0.25));
  const pitches = times.slice(1).map((time, index) => CPU_HZ / (time - times[index]) / 439.9);
  expect(Math.max(...pitches)).toBeCloseTo(80 / 64, 1);
  expect(Math.min(...pitches)).toBeCloseTo(48 / 64, 1);
});

test("envelopes step at their speed, stop at their ends and can be halted", () => {
  const step = (8 * 4 * 100) / CPU_HZ;
  const bench = fds("408A=63 4080=03 4084=43");
  const gains = () => [bench.chip.peek(0x4090, 0x40), bench.chip.peek(0x4092, 0x40)];
  bench.skip(10.5 * step);
  expect(gains()).toEqual([0x40 + 22, 0x40 + 10]);
  bench.write("4083=44").skip(10 * step);
  expect(gains()).toEqual([0x40 + 22, 0x40 + 10]);
  bench.write("4083=04").skip(40 * step);
  expect(gains()).toEqual([0x40, 0x40 + 32]);
});

test("the wave cannot be written while it plays", () => {
  expect(fds("4040=00 4089=80").chip.peek(0x4040, 0)).toBe(0x3f);
});
