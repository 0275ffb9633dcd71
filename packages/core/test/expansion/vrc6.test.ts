import { expect, test } from "vitest";
import { Vrc6Sound } from "../../src/expansion/vrc6/vrc6-sound.ts";
import { Bench, CPU_HZ, frequency, steps, swing } from "./bench.ts";

const vrc6 = (writes: string) => new Bench(new Vrc6Sound(), writes);

test.each([0, 3, 7])("a pulse of duty %i is high for one more sixteenth than that", (duty) => {
  const wave = vrc6(`A000=${duty}F A001=FD A002=80`).runAll(4064 * 4)[1];
  expect(frequency(wave)).toBeCloseTo(440.4, 1);
  expect(wave.reduce((sum, level) => sum + level) / wave.length).toBeCloseTo((duty + 1) / 16, 3);
});

test("a pulse that ignores its duty is a 4-bit DAC", () => {
  expect(steps(vrc6("9000=85 9002=80").play(0.01))).toEqual([expect.closeTo(5 / 15)]);
});

test("the sawtooth has seven steps, and wraps when its rate is too high", () => {
  const levels = (rate: string) =>
    steps(vrc6(`B000=${rate} B001=63 B002=80`).runAll(1300)[2]).map((level) => Math.round(level * 15));
  expect(levels("2A")).toEqual([0, 5, 10, 15, 21, 26, 31]);
  expect(levels("3F")).toEqual([0, 7, 15, 23, 31, 7, 15]);
  expect(frequency(vrc6("B000=2A B001=63 B002=80").play(0.01, 2))).toBeCloseTo(CPU_HZ / 1400);
});

test("$9003 shortens periods or halts, and clearing the enable bit silences", () => {
  const bench = vrc6("9000=7F 9001=FF 9002=8F 9003=02");
  expect(frequency(bench.play(0.02))).toBeCloseTo(CPU_HZ / 16 / 256);
  expect(swing(bench.write("9003=01").play(0.1))).toBe(0);
  expect(steps(bench.write("9003=00 9002=0F").play(0.1))).toEqual([0]);
});
