import { expect, test } from "vitest";
import { Sunsoft5bSound } from "../../src/expansion/sunsoft-5b/sunsoft-5b-sound.ts";
import { Bench, CPU_HZ, decibels, frequency, rises, steps, swing, throughPorts } from "./bench.ts";

const sunsoft = (writes: string) => new Bench(new Sunsoft5bSound(), throughPorts("C000", "E000")(writes));

test("a tone has the clock over 32 periods, and 3 dB a step of volume", () => {
  const play = (volume: string) => sunsoft(`02=7F 03=01 07=3D 09=${volume}`).play(0.05, 1);
  expect(frequency(play("0C"))).toBeCloseTo(CPU_HZ / 32 / 0x17f);
  expect(decibels(swing(play("0C")))).toBeCloseTo(-2.5);
  expect(decibels(swing(play("0A")))).toBeCloseTo(-8.5);
  expect(swing(play("00"))).toBe(0);
});

test.each([
  ["00", "down low low"],
  ["04", "up low low"],
  ["08", "down down down"],
  ["09", "down low low"],
  ["0A", "down up down"],
  ["0B", "down high high"],
  ["0C", "up up up"],
  ["0D", "up high high"],
  ["0E", "up down up"],
  ["0F", "up low low"],
])("envelope shape $%s goes %s", (shape, expected) => {
  const ramp = 32 * 16 * 10;
  const wave = sunsoft(`07=3F 08=10 0B=0A 0D=${shape}`).runAll(3 * ramp)[0];
  const ramps = [0, 1, 2].map((index) => {
    const [early, late] = [0.25, 0.75].map((part) => wave[(index + part) * ramp]);
    if (early === late) return early === 0 ? "low" : "high";
    return early < late ? "up" : "down";
  });
  expect(ramps.join(" ")).toBe(expected);
});

test("the envelope has 30 levels above silence, 1.5 dB apart", () => {
  const levels = steps(sunsoft("07=3F 08=10 0B=0A 0D=0D").play(0.01));
  expect(levels).toHaveLength(31);
  expect(decibels(levels[20] / levels[19])).toBeCloseTo(1.5);
});

test("noise is a 17-bit sequence of full length", () => {
  const bench = sunsoft("06=01 07=37 08=0F");
  const period = (2 ** 17 - 1) * 32;
  const first = rises(bench.runAll(period)[0]);
  // Such a sequence has 2^15 runs of ones.
  expect(first.length).toBeCloseTo(2 ** 15, -0.5);
  expect(rises(bench.runAll(20_000)[0])).toEqual(first.filter((time) => time < 20_000));
});

test("a register number above 15 blocks writes", () => {
  expect(swing(sunsoft("00=7F 07=3E 18=0F").play(0.01))).toBe(0);
});
