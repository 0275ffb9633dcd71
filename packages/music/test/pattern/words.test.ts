import { expect, it } from "vitest";
import { channelLabel } from "../../src/pattern/channel-label.ts";
import { describeLength, formatClock } from "../../src/pattern/track-words.ts";

it.each([
  ["pulse1", "Pulse 1"],
  ["dmc", "DMC"],
  ["vrc6-pulse2", "VRC6 Pulse 2"],
  ["vrc7-6", "VRC7 6"],
  ["mmc5-pcm", "MMC5 PCM"],
  ["n163-8", "N163 8"],
  ["5b-1", "5B 1"],
])("calls %s %s", (name, label) => {
  expect(channelLabel(name)).toBe(label);
});

it.each([
  [0, 0, "0:00"],
  [174.26, 0, "2:54"],
  [59.6, 0, "1:00"],
  [119.97, 1, "2:00.0"],
  [5.5, 2, "0:05.50"],
])("writes %d s with %d decimals as %s", (seconds, decimals, text) => {
  expect(formatClock(seconds, decimals)).toBe(text);
});

it.each([
  [{ type: "loops", introSeconds: 28.66, loopSeconds: 131.06 }, "intro 0:28.66, loop 2:11.06"],
  [{ type: "loops", introSeconds: 0, loopSeconds: 61 }, "loop 1:01.00"],
  [{ type: "ends", seconds: 0.5 }, "ends after 0:00.50"],
  [{ type: "unknown", seconds: 600 }, "no loop or end in the first 10:00"],
  [{ type: "unknown", seconds: 1, problem: "The CPU jammed." }, "The CPU jammed."],
])("describes %j", (length, text) => {
  expect(describeLength(length)).toBe(text);
});
