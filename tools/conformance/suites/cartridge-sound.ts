import assert from "node:assert/strict";
import { Machine } from "@cartune/core/machine";
import { loadCartridge } from "@cartune/files/open-file";
import { readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";

const SAMPLE_RATE = 48_000;
const TOLERANCE_DB = 1.5;
/** Each cartridge waits, plays a full-volume 2A03 pulse of this period, and then plays its chip. */
const PULSE_PERIOD = { address: 0x4002, value: 253 };
const MAX_WAIT_FRAMES = 1000;
/** Counted from the start of the pulse, these seconds lie within the two tones. */
const PULSE_SECOND = 0.5;
const CHIP_SECOND = 3.5;

/** The chip against the pulse, in NSFPlay with its defaults. */
const LEVELS_DB = { db_vrc6a: 0, db_vrc6b: 0, db_vrc7: 11, db_mmc5: 0, db_n163: 15.4, db_5b: -2.5 };

function deviation(samples: Float32Array, second: number): number {
  const tone = samples.subarray(second * SAMPLE_RATE, (second + 1) * SAMPLE_RATE);
  const mean = tone.reduce((sum, sample) => sum + sample) / tone.length;
  return Math.sqrt(tone.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / tone.length);
}

function skipToPulse(machine: Machine): void {
  machine.sound.audible = false;
  machine.onSoundWrite = (_cycle, address, value) => {
    if (address === PULSE_PERIOD.address && value === PULSE_PERIOD.value) machine.sound.audible = true;
  };
  for (let frame = 0; frame < MAX_WAIT_FRAMES && !machine.sound.audible; frame++) machine.runFrame();
  assert(machine.sound.audible, "the pulse never began");
}

function checkLevel(path: string, expected: number): string {
  const machine = new Machine(loadCartridge(readOutside(path)), { sampleRate: SAMPLE_RATE, filter: "none" });
  skipToPulse(machine);
  const samples = new Float32Array((CHIP_SECOND + 1) * SAMPLE_RATE);
  for (let filled = 0; filled < samples.length; filled += machine.sound.read(samples.subarray(filled))) {
    machine.runFrame();
  }
  const level = 20 * Math.log10(deviation(samples, CHIP_SECOND) / deviation(samples, PULSE_SECOND));
  const result = `${level.toFixed(1)} dB, against ${expected.toFixed(1)}`;
  assert(Math.abs(level - expected) <= TOLERANCE_DB, result);
  return result;
}

export const checks: Check[] = Object.entries(LEVELS_DB).map(([name, expected]) => {
  const path = `nes-audio-tests/build/${name}.nes`;
  return { name, needs: [path], run: () => checkLevel(path, expected) };
});
