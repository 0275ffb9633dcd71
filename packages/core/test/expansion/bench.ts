import type { SoundChip } from "../../src/sound/sound-chip.ts";
import { FULL_PULSE_LEVEL } from "../../src/sound/sound-chip.ts";

export const CPU_HZ = 1_789_773;

/** Drives a chip on its own, and keeps its channels' levels from one run to the next. */
export class Bench<Chip extends SoundChip> {
  chip: Chip;
  private readonly levels: number[];

  constructor(chip: Chip, writes = "") {
    this.chip = chip;
    this.levels = chip.channels.map(() => 0);
    this.write(writes);
  }

  /** Writes given as "9000=7F 9001=FD". */
  write(writes: string) {
    for (const [, address, value] of writes.matchAll(/(\w+)=(\w+)/g))
      this.chip.write(parseInt(address, 16), parseInt(value, 16));
    return this;
  }

  /** Each channel's level at every cycle, in full 2A03 pulses. */
  runAll(cycles: number) {
    const waves = this.levels.map(() => new Float32Array(cycles));
    const filled = this.levels.map(() => 0);
    const setLevel = (channel: number, offset: number, level: number) => {
      if (offset < filled[channel] || offset > cycles)
        throw new Error(`A level came out of order, at ${offset}.`);
      waves[channel].fill(this.levels[channel] / FULL_PULSE_LEVEL + 0, filled[channel], offset);
      filled[channel] = offset;
      this.levels[channel] = level;
    };
    this.chip.run(cycles, { audible: true, setLevel });
    this.levels.forEach((level, channel) => setLevel(channel, cycles, level));
    return waves;
  }

  play(seconds: number, channel = 0) {
    return this.runAll(Math.round(seconds * CPU_HZ))[channel];
  }

  skip(seconds: number) {
    this.chip.run(Math.round(seconds * CPU_HZ), { audible: false, setLevel() {} });
    return this;
  }
}

/** Turns "07=3E 08=0F" into writes to a chip's select and data ports. */
export const throughPorts = (select: string, data: string) => (writes: string) =>
  writes.replace(/(\w+)=(\w+)/g, `${select}=$1 ${data}=$2`);

function extremes(wave: Float32Array) {
  let low = Infinity;
  let high = -Infinity;
  for (let at = 0; at < wave.length; at++) {
    low = Math.min(low, wave[at]);
    high = Math.max(high, wave[at]);
  }
  return [low, high];
}

export function swing(wave: Float32Array) {
  const [low, high] = extremes(wave);
  return high - low;
}

export const decibels = (ratio: number) => 20 * Math.log10(ratio);

/** The cycles at which the wave rises through its middle. */
export function rises(wave: Float32Array) {
  const [low, high] = extremes(wave);
  const middle = (low + high) / 2;
  const times: number[] = [];
  for (let at = 1; at < wave.length; at++) if (wave[at - 1] < middle && wave[at] >= middle) times.push(at);
  return times;
}

export function frequency(wave: Float32Array, cpuHz = CPU_HZ) {
  const times = rises(wave);
  return (cpuHz * (times.length - 1)) / (times.at(-1)! - times[0]);
}

/** The amplitude of one frequency in the wave. */
export function amplitudeAt(wave: Float32Array, hz: number) {
  let real = 0;
  let imaginary = 0;
  for (let at = 0; at < wave.length; at += 8) {
    const windowed = wave[at] * (1 - Math.cos((2 * Math.PI * at) / wave.length));
    real += windowed * Math.cos((2 * Math.PI * hz * at) / CPU_HZ);
    imaginary += windowed * Math.sin((2 * Math.PI * hz * at) / CPU_HZ);
  }
  return (16 * Math.hypot(real, imaginary)) / wave.length;
}

/** The wave's levels in order, without repeats. */
export const steps = (wave: Float32Array) => [
  ...wave.filter((level, at) => at === 0 || level !== wave[at - 1]),
];
