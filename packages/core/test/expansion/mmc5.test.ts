import { expect, test } from "vitest";
import { Mmc5Sound } from "../../src/expansion/mmc5/mmc5-sound.ts";
import { Bench, CPU_HZ, frequency, steps, swing } from "./bench.ts";

const mmc5 = (writes: string) => new Bench(new Mmc5Sound(), `5015=03 ${writes}`);

test.each([
  ["FD", 440.4],
  ["03", CPU_HZ / 64],
])("a pulse of period $%s is as loud as the 2A03's", (period, hz) => {
  const wave = mmc5(`5004=BF 5006=${period} 5007=00`).play(0.02, 1);
  expect(frequency(wave)).toBeCloseTo(hz, 1);
  expect(swing(wave)).toBeCloseTo(1);
});

test("the length counter runs at 240 Hz, and shows in the status", () => {
  const bench = mmc5("5000=9F 5002=FD 5003=C0"); // 192 steps
  expect(bench.skip(0.78).chip.peek(0x5015, 0)).toBe(1);
  expect(bench.skip(0.04).chip.peek(0x5015, 0)).toBe(0);
  expect(swing(bench.play(0.01))).toBe(0);
});

test("the envelope falls by a step every period", () => {
  const bench = mmc5("5000=83 5002=20 5003=08");
  expect(swing(bench.skip(22 / 240).play(0.002))).toBeCloseTo(10 / 15);
});

test("the DAC ignores a zero", () => {
  const [full] = steps(mmc5("5011=FE").play(0.001, 2));
  expect(full).not.toBe(0);
  expect(steps(mmc5("5011=7F 5011=00").play(0.001, 2))).toEqual([full / 2]);
});
