import { call, poke } from "@cartune/music/track/track";
import { TrackPlayer } from "@cartune/music/track/track-player";
import { describe, expect, it } from "vitest";
import { heardContextTime, samplesHeard } from "../../src/tracker/playback/heard-clock.ts";
import { endOfPass, positionAfter } from "../../src/tracker/playback/passes.ts";
import { Playback } from "../../src/tracker/playback/playback.ts";
import { ScopeHistory } from "../../src/tracker/playback/scope-history.ts";
import { demo, FIRST_LIGHT, LASER } from "./demo.ts";

const RATE = 24000;

/** A playback whose queue is played out by `listen`. */
function start(track, length, settings = {}) {
  const events = [];
  let samples = [];
  const feed = {
    generation: 0,
    played: 0,
    queued: 0,
    push(block) {
      samples.push(...block);
      feed.queued += block.length;
    },
    flush() {
      samples = [];
      Object.assign(feed, { generation: feed.generation + 1, played: 0, queued: 0 });
    },
    end: () => undefined,
  };
  const playback = new Playback(feed, RATE, (event) => events.push(event));
  playback.load(track);
  if (length) playback.setLength(length);
  playback.configure({ loop: false, muted: [], scopes: false, ...settings });
  const listen = (seconds) => {
    while (feed.queued > 0 && feed.played < seconds * RATE) {
      Object.assign(feed, { played: feed.played + feed.queued, queued: 0 });
      playback.topUp();
    }
    return samples.slice(0, seconds * RATE);
  };
  return { playback, events, listen };
}

const rms = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

describe("playback", () => {
  const tune = demo.track(FIRST_LIGHT);

  it("plays from the time asked for, undisturbed while later seeks are prepared", () => {
    const player = new TrackPlayer(tune, { sampleRate: RATE });
    const expected = new Float32Array(RATE);
    player.seek(2);
    player.render(expected);
    const { playback, listen } = start(tune, { type: "ends", seconds: 25 });
    playback.play(2);
    listen(0.3);
    expect([1, 2, 3].map(() => playback.prepareSeeks())).toEqual([true, true, false]);
    expect(listen(1)).toEqual([...expected]);
  });

  it("mutes channels by name, and still reports their own sound", () => {
    const muted = ["pulse1", "pulse2", "triangle", "noise"];
    const { playback, events, listen } = start(tune, null, { muted, scopes: true });
    playback.play(1);
    expect(rms(listen(0.5))).toBeLessThan(1e-4);
    expect(rms(events.flatMap(({ stems }) => [...stems[0]]))).toBeGreaterThan(0.01);
  });

  it("stops at the end of the loop, or goes on through it", () => {
    const length = { type: "loops", introSeconds: 0.75, loopSeconds: 0.5 };
    const once = start(tune, length);
    const generation = once.playback.play(1);
    expect(once.listen(2)).toHaveLength(0.25 * RATE);
    expect(once.events).toEqual([{ type: "ended", generation }]);

    const looping = start(tune, length, { loop: true });
    looping.playback.play(0.5);
    expect(looping.listen(2)).toHaveLength(2 * RATE);
  });

  it("plays a second of a sound whose loop is too short to hear", () => {
    const { playback, listen } = start(tune, { type: "loops", introSeconds: 0, loopSeconds: 1 / 64 });
    playback.play(0);
    expect(listen(2)).toHaveLength(RATE);
  });

  it("repeats an effect from its start", () => {
    const { playback, listen } = start(demo.track(LASER), { type: "ends", seconds: 0.75 }, { loop: true });
    playback.play(0);
    const heard = listen(2);
    expect(rms(heard)).toBeGreaterThan(0.005);
    expect(heard.slice(RATE)).toEqual(heard.slice(0, RATE));
  });

  it("reports a track that jams the CPU", () => {
    const JAM = 0x02;
    const { playback, events } = start({ ...tune, start: [poke(0x700, JAM)], play: [call(0x700)] }, null);
    playback.play(0);
    expect(events).toMatchObject([{ type: "failed", message: expect.stringMatching(/jam/i) }]);
  });
});

describe("passes", () => {
  const loops = { type: "loops", introSeconds: 2, loopSeconds: 10 };

  it("fold time into the loop", () => {
    expect([1, 11, 12, 25].map((seconds) => positionAfter(loops, seconds))).toEqual([1, 11, 2, 5]);
  });

  it("end after the intro and each loop", () => {
    expect([0, 11, 12].map((seconds) => endOfPass(loops, seconds))).toEqual([12, 12, 22]);
  });
});

describe("the heard clock", () => {
  const context = { currentTime: 10, baseLatency: 0.01, outputLatency: 0.19 };

  it("lags behind the context by the device's latency", () => {
    const stamped = { ...context, getOutputTimestamp: () => ({ contextTime: 9.7, performanceTime: 5000 }) };
    expect(heardContextTime(stamped, 5020)).toBeCloseTo(9.72);
    const unstamped = { ...context, getOutputTimestamp: () => ({ contextTime: 0, performanceTime: 0 }) };
    expect(heardContextTime(unstamped, 5020)).toBeCloseTo(9.8);
  });

  it("counts neither samples still on their way nor samples never made", () => {
    const progress = { played: 500, queued: 100, time: 10 };
    expect([9, 9.75, 20].map((time) => samplesHeard(progress, time, 1000))).toEqual([0, 250, 600]);
  });
});

describe("the scope history", () => {
  const ramp = (from, length) => Float32Array.from({ length }, (_, index) => from + index);
  const read = (history, centre) => {
    const window = new Float32Array(4);
    history.read("noise", centre, window);
    return [...window];
  };

  it("reads across the end of its ring", () => {
    const history = new ScopeHistory();
    for (let first = 0; first < 140_000; first += 1000) history.add(first, ["noise"], [ramp(first, 1000)]);
    expect(read(history, 131_072)).toEqual([131_070, 131_071, 131_072, 131_073]);
    expect(read(history, 100)).toEqual([0, 0, 0, 0]);
  });

  it("forgets the sound from before a seek", () => {
    const history = new ScopeHistory();
    history.add(0, ["noise"], [ramp(1, 100)]);
    history.add(0, ["noise"], [ramp(7, 3)]);
    expect(read(history, 3)).toEqual([8, 9, 0, 0]);
  });
});
