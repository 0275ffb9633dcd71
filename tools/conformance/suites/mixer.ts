import assert from "node:assert/strict";
import { Nes } from "@cartune/core/nes";
import { renderTrack } from "@cartune/export/in-memory";
import { loadCartridge, openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { cutUp, decibels, rms, toneLevel } from "../listening.ts";

const RATE = 48_000;
const WINDOW_SAMPLES = RATE / 10;
const STATUS = 0x6000;
const RUNNING = 0x80;
const MOST_FRAMES = 3000;
/** The beeps and the tones that are to cancel all have a period of 1,792 CPU cycles. */
const TONE_HZ = 998.8;
const NEAR_SILENCE_DB = -25;
const DB_APU = "nes-audio-tests/build/db_apu.nsf";
const TRIANGLE_DB_IN_NSFPLAY = -0.2;

function record(path: string): Float32Array {
  const nes = new Nes(loadCartridge(readOutside(path)), { sampleRate: RATE });
  const samples = new Float32Array(MOST_FRAMES * (RATE / 50));
  let length = 0;
  for (let frame = 0; frame < MOST_FRAMES && (frame < 60 || nes.peek(STATUS) === RUNNING); frame++) {
    nes.runFrame();
    length += nes.readAudio(samples.subarray(length));
  }
  return samples.subarray(0, length);
}

/** Each ROM beeps, plays a channel against its inverse on the DMC, and beeps again. */
function checkCancels(path: string): string {
  const levels = cutUp(record(path), WINDOW_SAMPLES).map((window) => toneLevel(window, TONE_HZ, RATE));
  const beep = Math.max(...levels);
  const isBeep = (level: number): boolean => level > beep / 2;
  const margin = 6;
  const between = levels.slice(levels.findIndex(isBeep) + margin, levels.findLastIndex(isBeep) - margin);
  assert(between.length >= 10, "the two beeps were not heard");
  const loudest = decibels(Math.max(...between) / beep);
  assert(loudest <= NEAR_SILENCE_DB, `the tone is only ${loudest.toFixed(1)} dB under the beep`);
  return `at most ${loudest.toFixed(1)} dB against the beep, over ${between.length / 10} s`;
}

function checkTriangleLevel(): string {
  const samples = renderTrack(openSoundtrack(openFile(readOutside(DB_APU))), 1, { seconds: 6 });
  const level = decibels(rms(samples.subarray(5 * RATE)) / rms(samples.subarray(2 * RATE, 3 * RATE)));
  assert(Math.abs(level - TRIANGLE_DB_IN_NSFPLAY) <= 1, `${level.toFixed(2)} dB`);
  return `triangle at ${level.toFixed(2)} dB against the pulse; NSFPlay has ${TRIANGLE_DB_IN_NSFPLAY}`;
}

export const checks: Check[] = [
  ...["square", "triangle", "noise", "dmc"].map((channel) => {
    const path = `nes-test-roms/apu_mixer/${channel}.nes`;
    return { name: `apu_mixer/${channel}`, needs: [path], run: () => checkCancels(path) };
  }),
  { name: "db_apu", needs: [DB_APU], run: checkTriangleLevel },
];
