import { describe, expect, it } from "vitest";
import { planCut, planSequenceCut } from "../src/cut.ts";
import { resolveSettings } from "../src/settings.ts";

const tune = { kind: "music", region: "ntsc", frameHz: 50 };
const effect = { ...tune, kind: "effect" };
const looping = { type: "loops", introSeconds: 5, loopSeconds: 30 };
const ending = { type: "ends", seconds: 12 };
const unknown = { type: "unknown", seconds: 600 };
const stated = { ...tune, statedSeconds: 40 };

describe("a cut", () => {
  it.each([
    ["plays the intro and two loops, then fades", tune, looping, {}, 73, 8],
    ["fades after the last loop", tune, looping, { loops: 1, fade: 3 }, 38, 3],
    ["lets a tune that ends ring out, with no fade", tune, ending, { loops: 3, fade: 5 }, 12.03, 0.03],
    ["is exactly as many seconds as asked for", tune, ending, { seconds: 60 }, 60, 0],
    ["fades within those seconds", tune, looping, { seconds: 60, fade: 4 }, 60, 4],
    ["shortens a fade that is longer than the file", tune, looping, { seconds: 2, fade: 4 }, 2, 2],
    [
      "gives an endless effect three seconds and a short fade",
      effect,
      { type: "loops", introSeconds: 0, loopSeconds: 0.25 },
      {},
      4,
      1,
    ],
    ["takes the time and fade that a file states", { ...stated, statedFadeSeconds: 2 }, looping, {}, 42, 2],
    ["adds no fade to the stated time of a tune that ends", stated, ending, {}, 40, 0],
    ["prefers loops that were asked for to a stated time", stated, looping, { loops: 1 }, 43, 8],
  ])("%s", (_, track, length, options, seconds, fadeSeconds) => {
    expect(planCut(track, () => length, options)).toEqual({ seconds, fadeSeconds });
  });

  it("does not measure a track whose length is given", () => {
    expect(planCut(tune, expect.unreachable, { seconds: 1 }).seconds).toBe(1);
  });

  it("ends a seamless loop before the frame in which the next pass may begin", () => {
    const length = { type: "loops", introSeconds: 1, loopSeconds: 100.7 / 50 };
    expect(planCut(tune, () => length, { loops: 1, fade: 0 }).seamlessLoop).toEqual({ start: 1, end: 3 });
    expect(planCut(tune, () => length, { loops: 2, fade: 0 }).seamlessLoop).toEqual({ start: 3, end: 5.02 });
  });

  it("is the intro and one loop for a format whose player repeats it", () => {
    expect(planSequenceCut(stated, () => looping, { fade: 8 })).toMatchObject({
      seconds: 35,
      fadeSeconds: 0,
    });
  });

  it("caps a track with neither loop nor end, and says so", () => {
    expect(planCut(tune, () => unknown, {})).toMatchObject({ seconds: 188, fadeSeconds: 8 });
    expect(planCut(effect, () => unknown, {}).seconds).toBe(6);
    expect(planCut(tune, () => unknown, {}).warning).toContain("cut after 180 s");
  });

  it("keeps what a track played before it crashed, if that is anything", () => {
    const crash = (seconds) => () => ({ type: "unknown", seconds, problem: "The CPU jammed." });
    expect(planCut(tune, crash(20), {})).toMatchObject({
      seconds: 19,
      warning: "The CPU jammed. It is cut after 19 s.",
    });
    expect(() => planCut(tune, crash(0.1), {})).toThrow("The CPU jammed.");
  });

  it("refuses more than six hours, also where a file states them", () => {
    expect(() => planCut(tune, () => looping, { loops: 1000 })).toThrow("8.3 hours");
    expect(() => planCut({ ...stated, statedSeconds: 2e6 }, () => looping, {})).toThrow("the limit is 6");
  });
});

it.each([
  [{ seconds: 0 }, "more than 0 seconds"],
  [{ seconds: NaN }, "at most 6 hours"],
  [{ fade: -1 }, "The fade"],
  [{ loops: 1.5 }, "whole number"],
  [{ loops: 2, seconds: 10 }, "not both"],
  [{ rate: 7999 }, "8000 to 192000"],
  [{ format: "aiff" }, '"wav", "flac"'],
  [{ format: "flac", depth: "32f" }, "16 or 24"],
  [{ format: "mp3", rate: 96000 }, "44100, 48000"],
  [{ format: "mid", stems: true }, "no stems"],
  [{ stems: true, pan: {} }, "Stems are mono"],
  [{ pan: { pulse1: 2 } }, "pulse1"],
])("refuses the settings %j", (options, message) => {
  expect(() => resolveSettings(options)).toThrow(message);
});
