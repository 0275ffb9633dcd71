import { describe, expect, it } from "vitest";
import { Noise } from "../../src/apu/noise.ts";
import type { Machine, MachineOptions } from "../../src/machine.ts";
import { OthersRun } from "../../src/sound/others-run.ts";
import { TIMINGS } from "../../src/timing.ts";
import { read, write } from "../boards/numbered-cartridge.ts";
import { rises, swing } from "../expansion/bench.ts";
import { readSamples, waiting } from "./programs.ts";

const RATE = 48_000;
const PULSE = "4000=BF 4001=08 4002=FD 4003=00";
const TRIANGLE = "4008=FF 400A=FD 400B=00";

function playing(writes: string, options: MachineOptions = {}) {
  const machine = waiting({ picture: false, filter: "none", ...options });
  write(machine, `4015=0F ${writes}`);
  return machine;
}

function listen(machine: Machine, seconds: number) {
  machine.run(machine.cycle + seconds * machine.timing.cpuHz);
  return readSamples(machine);
}

function pitch(samples: Float32Array) {
  // The mean of 16 samples, so that ringing does not count as a rise.
  const smooth = samples
    .subarray(2000, -16)
    .map((_, at) => samples.subarray(2000 + at, 2016 + at).reduce((sum, sample) => sum + sample));
  const times = rises(smooth);
  return (RATE * (times.length - 1)) / (times.at(-1)! - times[0]);
}

function amplitude(samples: Float32Array, hz: number) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, at) => {
    const windowed = sample * (1 - Math.cos((2 * Math.PI * at) / samples.length));
    real += windowed * Math.cos((2 * Math.PI * hz * at) / RATE);
    imaginary += windowed * Math.sin((2 * Math.PI * hz * at) / RATE);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

describe("channels", () => {
  it.each([
    ["ntsc", PULSE, 440.4],
    ["pal", PULSE, 409.1],
    ["dendy", PULSE, 436.4],
    ["ntsc", TRIANGLE, 220.2],
  ] as const)("on %s, %s sounds at %f Hz", (region, writes, hz) => {
    expect(pitch(listen(playing(writes, { region }), 1))).toBeCloseTo(hz, 0);
  });

  it.each([0.125, 0.25, 0.5, 0.75].map((share, duty) => [duty, share]))(
    "duty %i is high for %f of the time, at the DAC's 0.149",
    (duty, share) => {
      const samples = listen(playing(`${PULSE} 4000=${((duty << 6) | 0x3f).toString(16)}`), 1);
      expect(samples.reduce((sum, sample) => sum + sample) / samples.length / 0.1494).toBeCloseTo(share, 2);
    },
  );

  it("two pulses together are less than twice as loud", () => {
    const samples = listen(playing(`${PULSE} 4004=BF 4005=08 4006=FD 4007=00`), 0.2);
    expect(samples.toSorted()[Math.floor(samples.length * 0.75)]).toBeCloseTo(0.2585, 3);
  });

  it.each([
    ["a period under 8", "4002=07"],
    ["a sweep target over $7FF, even with the sweep off", "4001=00 4003=04"],
    ["a finished decay", "4000=80 4003=08"],
    ["a sweep that has run out of range", "4001=81"],
    ["being disabled", "4015=00"],
  ])("a pulse is silenced by %s", (_, writes) => {
    const machine = playing(`${PULSE} ${writes}`);
    listen(machine, 0.1);
    expect(swing(listen(machine, 0.1))).toBe(0);
  });

  it("a length counter of 10 lasts five frames", () => {
    const machine = playing("4017=00 4000=9F 4003=00");
    machine.run(machine.cycle + 5 * 29830 - 100);
    expect(machine.peek(0x4015) & 1).toBe(1);
    machine.run(machine.cycle + 200);
    expect(machine.peek(0x4015) & 1).toBe(0);
  });

  it.each([
    [0x00, 1],
    [0x80, 6],
  ])("noise mode %i follows a shift register stepped one bit at a time", (mode, tap) => {
    const noise = new Noise(TIMINGS.ntsc.noisePeriods);
    noise.length.enable(true);
    [0x3f, 0, mode, 0].forEach((value, register) => noise.write(register, value, false));
    noise.refresh();
    const [expected, actual]: number[][] = [[], []];
    for (let tick = 0, bits = 1; tick < 103_000; tick++) {
      bits = (bits >> 1) | (((bits ^ (bits >> tap)) & 1) << 14);
      // A stretch goes unheard, as it does while the channel is silent, for longer than the whole sequence.
      if (tick > 1000 && tick < 100_000) continue;
      const cycle = 2 + tick * 4;
      if (tick === 100_000) {
        noise.advance(cycle);
        noise.refresh();
      }
      noise.runTo(cycle, new OthersRun());
      expected.push(bits & 1 ? 0 : 15);
      actual.push(noise.level);
    }
    expect(actual).toEqual(expected);
  });

  it("a sample moves the level by 2 a bit, and raises its IRQ at the end", () => {
    // $EA has five ones and three zeros, so 17 bytes add 68.
    const machine = playing("4011=10 4010=8F 4012=00 4013=01 4015=10");
    const dac = (level: number) => 159.79 / (1 / (15 / 8227 + level / 22638) + 100);
    expect(listen(machine, 0.02).at(-1)).toBeCloseTo(dac(16 + 68) - dac(0), 4);
    expect(machine.peek(0x4015) & 0x90).toBe(0x80);
  });

  it.each([
    ["00", 0x40],
    ["40", 0],
    ["80", 0],
  ])("in frame counter mode %s the frame flag is %i, and a read clears it", (mode, flag) => {
    const machine = playing(`4017=${mode}`);
    listen(machine, 0.025);
    expect([read(machine, 0x4015) & 0x40, read(machine, 0x4015) & 0x40]).toEqual([flag, 0]);
  });
});

describe("output", () => {
  it("is silent from power-on, with no click", () => {
    expect(swing(listen(waiting(), 0.1))).toBe(0);
  });

  it.each([8000, 44_100, 192_000])("gives %i samples a second, less a batch at most", (sampleRate) => {
    expect(Math.abs(listen(playing(PULSE, { sampleRate }), 2).length - 2 * sampleRate)).toBeLessThanOrEqual(
      9,
    );
  });

  it.each([0x3ff, 0xfd, 0x3f, 0x0a])("has the console's first-order filters, at period %i", (period) => {
    const hz = 1_789_773 / 16 / (period + 1);
    const writes = `${PULSE} 4002=${(period & 255).toString(16)} 4003=${period >> 8}`;
    const [none, nes, famicom] = (["none", "nes", "famicom"] as const).map((filter) =>
      amplitude(listen(playing(writes, { filter }), 0.5), hz),
    );
    const highPass = (corner: number) => 1 / Math.hypot(1, corner / hz);
    const lowPass = 1 / Math.hypot(1, hz / 14_000);
    expect(nes / none / (highPass(90) * highPass(440) * lowPass)).toBeCloseTo(1, 1);
    expect(famicom / none / (highPass(37) * lowPass)).toBeCloseTo(1, 1);
  });

  it("mutes a channel in the mix, while its stem holds it alone", () => {
    const machine = playing(`${PULSE} ${TRIANGLE}`, { stems: true });
    machine.sound.muted = 1;
    machine.run(200_000);
    const [mix, ...stems] = Array.from({ length: 6 }, () => new Float32Array(machine.sound.available));
    machine.sound.read(mix, stems);
    expect([mix, stems[0], stems[2]].map((samples) => Math.round(pitch(samples) / 10))).toEqual([22, 44, 22]);
    expect([1, 3, 4].map((channel) => swing(stems[channel]))).toEqual([0, 0, 0]);
  });

  it("mixes the triangle and the noise as the DAC formula does", () => {
    const machine = playing("4011=20 4017=80 4008=FF 400A=7F 400B=00 400C=3A 400E=0B 400F=00");
    const samples = listen(machine, 0.5).subarray(2400);
    const dac = (triangle: number, noise: number) =>
      159.79 / (1 / (triangle / 8227 + noise / 12241 + 0x20 / 22638) + 100);
    const levels = Array.from({ length: 32 }, (_, index) => dac(index >> 1, index & 1 ? 10 : 0));
    const spread = (values: ArrayLike<number>) => {
      const mean = Array.from(values).reduce((sum, value) => sum + value) / values.length;
      return Math.sqrt(
        Array.from(values).reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length,
      );
    };
    expect(spread(samples) / spread(levels)).toBeCloseTo(1, 1);
  });

  it("is not disturbed by another console that runs in between, at another rate", () => {
    const writes = `${PULSE} ${TRIANGLE} 400C=3F 400E=00 400F=00`;
    const [alone, shared] = [0, 1].map(() => playing(writes));
    const other = playing(writes, { sampleRate: 768_000, filter: "nes" });
    alone.run(300_000);
    for (let cycle = 0; cycle <= 300_000; cycle += 30_000)
      for (const each of [shared, other]) each.run(cycle);
    expect(readSamples(shared)).toEqual(readSamples(alone));
  });

  it("does not depend on how time is cut, or on an unheard stretch", () => {
    const writes = `${PULSE} ${TRIANGLE} 400C=3F 400E=02 400F=00`;
    const [whole, pieces, skipped] = [0, 1, 2].map(() => playing(writes));
    whole.run(300_000);
    for (let cycle = 0; cycle <= 300_000; cycle += 1500) pieces.run(cycle);
    const samples = readSamples(whole);
    expect(readSamples(pieces)).toEqual(samples);
    skipped.sound.audible = false;
    skipped.run(150_000);
    skipped.sound.audible = true;
    skipped.run(300_000);
    const offsets = readSamples(skipped)
      .slice(-1000)
      .map((sample, at) => sample - samples.at(at - 1000)!);
    expect(swing(offsets)).toBeLessThan(1e-6);
  });
});

describe("sound that nobody reads", () => {
  it("is dropped alike from the mix and the stems, and leaves the latest", () => {
    const machine = playing(PULSE, { stems: true });
    const [mix, stem] = [new Float32Array(5_000_000), new Float32Array(5_000_000)];
    // Saving works out the mix's samples, and not the stems'.
    machine.runFrame();
    machine.saveState();
    for (let frame = 0; frame < 5400; frame++) machine.runFrame();
    const count = machine.sound.read(mix, [stem]);
    expect(count).toBeGreaterThanOrEqual(2 ** 21);
    expect(count).toBeLessThanOrEqual(2 ** 22);
    expect(stem.subarray(count - 2000, count)).toEqual(mix.subarray(count - 2000, count));
    expect(machine.sound.available).toBe(0);
  });

  it("is never counted as more than is kept", () => {
    const machine = playing(PULSE, { sampleRate: 384_000 });
    let most = 0;
    while (machine.cycle < 11.5 * machine.timing.cpuHz) {
      machine.run(machine.cycle + 500);
      most = Math.max(most, machine.sound.available);
    }
    expect(most).toBeLessThanOrEqual(2 ** 22);
  });
});
