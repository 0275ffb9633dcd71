import { describe, expect, it } from "vitest";
import { audition } from "../../src/score/audition.ts";
import { elementsOfKind } from "../../src/score/lookup.ts";
import { forEachWrite } from "../../src/track/register-log.ts";
import { TrackPlayer } from "../../src/track/track-player.ts";
import { DemoBank, TABLES } from "./demo-bank.ts";

const A4 = 69;
const bank = new DemoBank()
  .setEnvelope(TABLES.volumeEnvelopes, 1, [1, 15, 9, 0x84])
  .setEnvelope(TABLES.pitchEnvelopes, 1, [0, 2, 0xfe, 0x80]);
const { score, element: tune } = bank.tune().decode();
const heard = (label) =>
  audition(score, elementsOfKind(score, "envelope").find((e) => e.label === label).id, A4, "ntsc");

function valuesOf({ track }, register) {
  const values = [];
  forEachWrite(
    track.recording,
    (_frame, _cycle, address, value) => address === register && values.push(value),
  );
  return values;
}

describe("an audition", () => {
  it("steps a volume envelope, holds its last value, and ends in silence", () => {
    const volumes = valuesOf(heard("Volume envelope 1"), 0x4000).map((control) => control & 15);
    expect(volumes.slice(0, 7)).toEqual([15, 15, 9, 9, 4, 4, 4]);
    expect(volumes.slice(-2)).toEqual([4, 0]);
  });

  it("repeats a pitch envelope around the note's period", () => {
    expect(valuesOf(heard("Pitch envelope 1"), 0x4002).slice(0, 5)).toEqual([253, 255, 251, 253, 255]);
  });

  it("sounds at the chosen pitch", () => {
    const samples = new Float32Array(24000);
    new TrackPlayer(heard("Volume envelope 1").track, { sampleRate: 48000 }).render(samples);
    const threshold = Math.max(...samples.subarray(12000)) / 2;
    const rises = samples
      .subarray(12000)
      .filter((sample, at, held) => sample > threshold && held[at - 1] <= threshold);
    expect(rises.length * 4).toBeCloseTo(440, -1);
  });

  it("is only for envelopes and instruments", () => {
    expect(audition(score, tune, A4, "ntsc")).toBeNull();
  });
});
