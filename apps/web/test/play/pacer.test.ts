import { describe, expect, it } from "vitest";
import { Pacer } from "../../src/play/console/pacer.ts";

const NTSC = 60.0988;
const PAL = 50.007;
const STEP = 0.001;

/** Plays for five minutes into a device that takes `burst` seconds at a time, by a clock `drift` times the timer's. */
function simulate(frameHz: number, { burst = 0.01, drift = 1, statedBurst = burst } = {}) {
  const pacer = new Pacer(frameHz, statedBurst);
  const frames: number[] = [];
  const underruns: number[] = [];
  let queued = pacer.targetSeconds;
  let mostQueued = 0;
  let taken = 0;
  pacer.start(0);
  for (let now = 0; now < 300; now += STEP) {
    while (pacer.takeFrame(now, queued)) {
      frames.push(now);
      queued += 1 / frameHz;
      mostQueued = Math.max(mostQueued, queued);
    }
    if (now * drift < taken + burst) continue;
    taken += burst;
    if (queued < burst) {
      underruns.push(now);
      pacer.noteUnderrun(now);
    }
    queued = Math.max(0, queued - burst);
  }
  const gaps = frames.slice(1).map((time, index) => time - frames[index]);
  return { rate: frames.length / 300, gaps: gaps.slice(100), underruns, mostQueued };
}

describe("the pacer", () => {
  it.each([NTSC, PAL])("runs %f frames a second with under 60 ms of sound and no underrun", (frameHz) => {
    for (const burst of [128 / 48000, 0.01, 512 / 44100, 1024 / 48000]) {
      const { rate, underruns, mostQueued } = simulate(frameHz, { burst });
      expect(rate).toBeCloseTo(frameHz, 1);
      expect(underruns).toEqual([]);
      expect(mostQueued).toBeLessThan(0.06);
    }
  });

  it.each([0.99, 1.01])("follows a sound clock that runs at %f times the timer", (drift) => {
    const { rate, underruns } = simulate(NTSC, { drift });
    expect(rate).toBeCloseTo(NTSC * drift, 1);
    expect(underruns).toEqual([]);
  });

  it("spaces frames evenly although the device takes sound in bursts", () => {
    const { gaps } = simulate(NTSC, { burst: 0.01 });
    expect(Math.min(...gaps)).toBeGreaterThan(0.014);
    expect(Math.max(...gaps)).toBeLessThan(0.019);
  });

  it("makes room for a device that says that its bursts are long", () => {
    expect(simulate(NTSC, { burst: 0.08 }).underruns).toEqual([]);
  });

  it("learns of long bursts that the device did not state", () => {
    const { underruns, rate } = simulate(NTSC, { burst: 0.08, statedBurst: 0.01 });
    expect(underruns.filter((time) => time > 5).length).toBeLessThan(25);
    expect(rate).toBeCloseTo(NTSC, 0);
  });

  it("keeps true speed by the timer alone, however late each tick is", () => {
    const pacer = new Pacer(PAL, 0);
    let frames = 0;
    pacer.start(0);
    for (let now = 0; now < 1000; now += 0.037) while (pacer.takeFrame(now, null)) frames++;
    expect(Math.abs(frames - 50_007)).toBeLessThanOrEqual(2);
  });

  it("does not race to make up for a long sleep", () => {
    const pacer = new Pacer(NTSC, 0);
    let frames = 0;
    pacer.start(0);
    while (pacer.takeFrame(3600, null)) frames++;
    expect(frames).toBeLessThan(20);
  });
});
