import assert from "node:assert/strict";
import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { TrackPlayer } from "@cartune/music/track/track-player";
import { readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { rms } from "../listening.ts";

const RATE = 48_000;
/** Each chip against a 2A03 pulse in NSFPlay, and the error allowed, in dB. */
const LEVELS = {
  apu: [-0.2, 1],
  vrc6: [0, 1.5],
  vrc7: [11, 1.5],
  fds: [7, 1.5],
  mmc5: [0, 1.5],
  n163: [15.4, 1.5],
  "5b": [-2.5, 1.5],
};
/** The melody of nsf2_irq, a note for each 60 frames. */
const IRQ_MELODY_HZ = [450, 240, 270, 300, 180, 360, 400, 320, 160, 240];
const IRQ_NOTE_SECONDS = 60 / 60.0988;
const SILENCE = 1e-4;

type Stems = Readonly<Record<string, Float32Array>>;

function nsfCheck(name: string, run: (soundtrack: Soundtrack) => string): Check {
  const path = `nes-audio-tests/build/${name}.nsf`;
  return { name, needs: [path], run: () => run(openSoundtrack(openFile(readOutside(path)))) };
}

/** Each channel by its name, and `mix`. */
function render(soundtrack: Soundtrack, seconds: number): Stems {
  const player = new TrackPlayer(soundtrack.track(1), { sampleRate: RATE, stems: true });
  const mix = new Float32Array(seconds * RATE);
  const stems = player.channels.map(() => new Float32Array(mix.length));
  player.render(mix, stems);
  return { mix, ...Object.fromEntries(player.channels.map((name, index) => [name, stems[index]])) };
}

function between(samples: Float32Array, from: number, to: number): Float32Array {
  return samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
}

/** Asserts a steady square wave, whose every cycle has the length of the frequency given. */
function assertTone(samples: Float32Array, hz: number): void {
  const threshold = samples.reduce((most, sample) => Math.max(most, sample), 0) / 2;
  const rises: number[] = [];
  let high = true;
  samples.forEach((sample, index) => {
    if (!high && sample > threshold) rises.push(index);
    if (Math.abs(sample) > threshold) high = sample > 0;
  });
  const seconds = samples.length / RATE;
  assert(Math.abs(rises.length - hz * seconds) < 2, `${rises.length / seconds} Hz in place of ${hz}`);
  for (let cycle = 1; cycle < rises.length; cycle++)
    assert(Math.abs(rises[cycle] - rises[cycle - 1] - RATE / hz) < 3, `the ${hz} Hz tone is uneven`);
}

function assertNoErrorTone({ triangle }: Stems): void {
  assert(rms(triangle) < SILENCE, "the triangle's error tone plays");
}

function checkInit(soundtrack: Soundtrack, plays: boolean): string {
  const stems = render(soundtrack, 2);
  assertNoErrorTone(stems);
  assertTone(between(stems.pulse1, 0.5, 2), 250);
  if (plays) assertTone(between(stems.dmc, 0.5, 2), 100);
  else assert(rms(stems.dmc) < SILENCE, "play was called");
  return plays ? "250 Hz from init, 100 Hz from play" : "250 Hz from init, nothing from play";
}

function checkIrq(soundtrack: Soundtrack): string {
  const stems = render(soundtrack, IRQ_MELODY_HZ.length);
  assertNoErrorTone(stems);
  IRQ_MELODY_HZ.forEach((hz, note) =>
    assertTone(between(stems.dmc, (note + 0.1) * IRQ_NOTE_SECONDS, (note + 0.9) * IRQ_NOTE_SECONDS), hz),
  );
  return `${IRQ_MELODY_HZ.length} even tones`;
}

function checkSawSong(soundtrack: Soundtrack): string {
  const { pulse1, dmc } = render(soundtrack, 10);
  for (let second = 0; second < 10; second += 2) {
    for (const voice of [pulse1, dmc])
      assert(rms(between(voice, second, second + 2)) > 0.003, `a voice stops at ${second} s`);
  }
  return "the pulse and the saw of DMC interrupts both play";
}

/** Eight beeps spell Y: 100 Hz for a 0 and 300 Hz for a 1. */
function checkInitY(soundtrack: Soundtrack): string {
  const { notes } = soundtrack.timeline(1).channels[0];
  const bits = notes.map(({ period }) => (period < 500 ? 1 : 0)).join("");
  assert.equal(bits, "00000000");
  return "Y is 0";
}

function checkLevel(soundtrack: Soundtrack, [expected, tolerance]: readonly number[]): string {
  const { mix } = render(soundtrack, 6);
  const level = 20 * Math.log10(rms(between(mix, 5, 6)) / rms(between(mix, 2, 3)));
  const found = `${level.toFixed(1)} dB, against ${expected.toFixed(1)}`;
  assert(Math.abs(level - expected) <= tolerance, found);
  return found;
}

export const checks: Check[] = [
  nsfCheck("nsf2_init_play", (soundtrack) => checkInit(soundtrack, true)),
  nsfCheck("nsf2_init_no_play", (soundtrack) => checkInit(soundtrack, false)),
  nsfCheck("nsf2_irq", checkIrq),
  nsfCheck("nsf2_saw_song", checkSawSong),
  nsfCheck("nsf_init_y", checkInitY),
  ...Object.entries(LEVELS).map(([chip, level]) =>
    nsfCheck(`db_${chip}`, (soundtrack) => checkLevel(soundtrack, level)),
  ),
];
