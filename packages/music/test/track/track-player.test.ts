import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { recordLog } from "../../src/track/record-log.ts";
import { forEachWrite } from "../../src/track/register-log.ts";
import { call, poke } from "../../src/track/track.ts";
import { createMachine } from "../../src/track/track-machine.ts";
import { TrackPlayer } from "../../src/track/track-player.ts";
import {
  delay,
  EXTRA,
  inc,
  INIT,
  JAM,
  jmp,
  lda,
  PLAY,
  programTrack,
  REPORT,
  RTS,
  squareWave,
  sta,
  store,
  stx,
} from "../nsf/programs.ts";

const RATE = 48000;
const counter = programTrack({ init: [store(REPORT, 0xaa)], play: [inc(0x10), lda(0x10), sta(REPORT)] });
/** The pitch moves in every frame, so any slip in time shows. */
const siren = programTrack({ init: squareWave(0x100), play: [inc(0x10), lda(0x10), sta(0x4002)] });

function render(player, seconds) {
  const samples = new Float32Array(Math.round(seconds * player.sampleRate));
  player.render(samples);
  return samples;
}

function rows(log) {
  const all = [];
  forEachWrite(log, (...row) => all.push(row));
  return all;
}

const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const difference = (a, b) => a.map((sample, index) => sample - b[index]);

describe("the register log", () => {
  it("has the start as frame 0 and the n-th play call as frame n", () => {
    const log = rows(recordLog(counter, 3));
    expect(log.map(([frame, , , value]) => [frame, value])).toEqual([
      [0, 0xaa],
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
  });

  it("counts cycles from the beginning of the frame", () => {
    // INC takes 6 cycles, LDA 4 and STA 4, and the call may take up to 7 more.
    for (const [, cycle] of rows(recordLog(counter, 3)).slice(1))
      expect(Math.abs(cycle - 17)).toBeLessThanOrEqual(4);
  });
});

describe("a track's steps", () => {
  it("run in order, from its snapshot", () => {
    const base = programTrack({ extra: [lda(0x10), sta(REPORT), stx(REPORT), RTS] });
    const machine = createMachine(base.image);
    machine.poke(0x10, 5);
    const start = [call(EXTRA, { x: 1 }), poke(0x10, 6), call(EXTRA, { x: 2 })];
    const track = { ...base, snapshot: machine.captureMemory(), start, play: [poke(0x10, 7), call(EXTRA)] };
    expect([...recordLog(structuredClone(track), 1).values]).toEqual([5, 1, 6, 2, 7, 0]);
  });

  it("may be a recording, which sounds like the code that made it", () => {
    const original = {
      ...programTrack({ play: [...squareWave(0x100), inc(0x10), lda(0x10), sta(0x4002)] }),
      start: [],
    };
    const recording = recordLog(original, 70);
    const captured = { ...original, play: [], recording };
    expect(recordLog(captured, 70)).toEqual(recording);
    const [played, replayed] = [original, captured].map((track) => render(new TrackPlayer(track), 1));
    expect(peak(played)).toBeGreaterThan(0.05);
    expect(peak(difference(played, replayed))).toBeLessThan(1e-6);
  });
});

describe("the sound", () => {
  it.each([44100, 48000, 96000])("has the same pitch at %i Hz", (sampleRate) => {
    const samples = render(new TrackPlayer(programTrack({ init: squareWave(253) }), { sampleRate }), 2.1);
    const threshold = peak(samples) / 2;
    let cycles = 0;
    let high = false;
    for (const sample of samples.subarray(sampleRate / 10)) {
      if (!high && sample > threshold) cycles++;
      if (Math.abs(sample) > threshold) high = sample > 0;
    }
    expect(Math.abs(cycles - 2 * 440.4)).toBeLessThan(1.5);
  });

  it("starts without a click, whatever level init leaves", () => {
    expect(peak(render(new TrackPlayer(programTrack({ init: [store(0x4011, 0x7f)] })), 0.2))).toBeLessThan(
      1e-4,
    );
  });

  it("does not depend on the size of the blocks read", () => {
    const player = new TrackPlayer(siren);
    const pieces = [1, 127, 9000, 14872].flatMap((length) => [...render(player, length / RATE)]);
    expect(Float32Array.from(pieces)).toEqual(render(new TrackPlayer(siren), 0.5));
    expect(player.seconds).toBe(0.5);
  });

  it("leaves a muted channel out of the mix but in its stem", () => {
    const player = new TrackPlayer(siren, { stems: true });
    player.muted = 1 << player.channels.indexOf("pulse1");
    render(player, 0.2);
    const mix = new Float32Array(10000);
    const stems = player.channels.map(() => new Float32Array(mix.length));
    player.render(mix, stems);
    expect([mix, ...stems].map((samples) => peak(samples) > 0.01)).toEqual([
      false,
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe("seeking", () => {
  const unbroken = render(new TrackPlayer(siren), 12);

  it("goes forward and back to the sound of an unbroken run", () => {
    const player = new TrackPlayer(siren);
    for (const seconds of [11, 6.25, 0.05, 7, 1.5, 2.75, 3.125, 4.5, 8.375, 9.625]) {
      player.seek(seconds);
      expect(player.seconds).toBe(seconds);
      const samples = render(player, 0.5);
      // A frame begins between two samples, so a seek may land one sample off.
      const errors = [-1, 0, 1].map((shift) =>
        peak(difference(samples, unbroken.subarray(seconds * RATE + shift))),
      );
      expect(Math.min(...errors)).toBeLessThan(peak(unbroken) / 1000);
    }
  });

  it("to the start gives the very same samples, whatever played before", () => {
    const player = new TrackPlayer(siren);
    render(player, 1.3);
    player.seek(0);
    expect(render(player, 1)).toEqual(unbroken.subarray(0, RATE));
  });

  it("runs only from the nearest checkpoint", () => {
    const frames = new Set();
    const player = new TrackPlayer(siren, { onWrite: (frame) => frames.add(frame) });
    player.prepareSeeks(60);
    expect(player.seconds).toBe(0);
    frames.clear();
    player.seek(58);
    expect(Math.min(...frames)).toBeGreaterThan(50 * 60);
  });
});

describe("code that misbehaves", () => {
  it.each([
    ["init jams", { init: [JAM] }, /jammed at \$800[01], in the init routine/],
    ["play jams", { play: [JAM] }, /jammed at \$810[01], in the play routine/],
    ["init hangs", { init: [jmp(INIT)] }, /init routine at \$8000 never returns/],
    [
      "init hangs after a write",
      { init: [store(0x4015, 15), jmp(INIT + 5)] },
      /init routine at \$8000 never returns/,
    ],
    ["play hangs", { play: [inc(0x10), jmp(PLAY)] }, /play routine at \$8100 never returns/],
  ])("is reported within a tenth of a second when %s", (_, parts, message) => {
    expect(() => render(new TrackPlayer(programTrack(parts)), 0.1)).toThrow(message);
  });

  it("may take several frames over init, unheard", () => {
    const log = rows(
      recordLog(programTrack({ init: [delay(200), store(REPORT, 1)], play: [store(REPORT, 2)] }), 1),
    );
    expect(log.map(([frame, , , value]) => [frame, value])).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  it.each(["init", "play"])("may play the whole tune inside %s", (routine) => {
    const hang = jmp(EXTRA);
    const track = programTrack({
      [routine]: [...squareWave(253), delay(0), store(0x4000, 0x30), hang],
      extra: [hang],
    });
    const samples = render(new TrackPlayer(track), 1);
    expect(peak(samples.subarray(0, 0.1 * RATE))).toBeGreaterThan(0.01);
    expect(peak(samples.subarray(0.5 * RATE))).toBeLessThan(1e-4);
  });

  it("is called again at once when play overruns its frame", () => {
    // Each call takes 1.5 frames.
    expect(recordLog(programTrack({ play: [delay(35), store(REPORT, 1)] }), 31).values).toHaveLength(20);
  });

  it("plays or gives our own error, whatever its bytes", () => {
    const chips = fc.subarray(["vrc6", "vrc7", "fds", "mmc5", "n163", "5b"]);
    const program = fc.record({ chips, usesIrq: fc.boolean(), initRunsOn: fc.boolean() });
    const code = fc.array(fc.nat(255), { maxLength: 12 });
    const property = fc.property(fc.record({ play: code, program }), (parts) => {
      try {
        return render(new TrackPlayer(programTrack(parts)), 0.01).every(Number.isFinite);
      } catch (error) {
        return error instanceof CartuneError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });
});
