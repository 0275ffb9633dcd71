import { describe, expect, it } from "vitest";
import { exportTrack, renderTrack } from "../src/in-memory.ts";
import { planJobs, runJob } from "../src/jobs.ts";
import { MemoryDestination } from "../src/memory-destination.ts";
import { resolveSettings } from "../src/settings.ts";
import { exported, readWav } from "./files.ts";
import { decibels, mean, peak, powerSpectrum, rms, strongestHz } from "./measures.ts";
import { demo, loops, NTSC_CPU_HZ, pulse, soundtrackOf, steady, triangle } from "./sources.ts";

const floatChannels = async (soundtrack, options) =>
  readWav((await exported(soundtrack, 1, { depth: "32f", ...options })).bytes).channels;
const pulseHz = (period) => NTSC_CPU_HZ / 16 / (period + 1);
const chord = () => steady([...pulse(253), ...pulse(100, 2, 0x4004), ...triangle(150)]);

describe("the sound", () => {
  it.each(["nes", "famicom", "none"])("has aliasing under -80 dB with filter %s", async (filter) => {
    const [samples] = await floatChannels(steady(pulse(20, 1)), { seconds: 1.5, filter });
    const power = powerSpectrum(samples.subarray(-32768));
    const sums = { harmonics: 0, aliases: 0 };
    power.forEach((value, bin) => {
      const hz = (bin * 48000) / 32768;
      const distance = Math.abs(hz - Math.round(hz / pulseHz(20)) * pulseHz(20));
      if (hz < 20_000) sums[distance < 12 && hz > 100 ? "harmonics" : "aliases"] += value;
    });
    expect(10 * Math.log10(sums.aliases / sums.harmonics)).toBeLessThanOrEqual(-80);
  });

  it.each([8000, 44100, 48000, 96000, 192000])(
    "has the chip's pitch and the exact length at %i Hz",
    (rate) => {
      const samples = renderTrack(steady(pulse(253)), 1, { seconds: 2.5, rate });
      expect(samples.length).toBe(2.5 * rate);
      expect(strongestHz(samples.subarray(-16384), rate)).toBeCloseTo(440.397, 2);
    },
  );

  it.each(["nes", "famicom", "none"])("has no offset with filter %s", (filter) => {
    const samples = renderTrack(chord(), 1, { seconds: 3, filter });
    expect(Math.abs(mean(samples.subarray(24000)))).toBeLessThan(0.0005);
  });

  it.each(["nes", "famicom", "none"])(
    "starts without a click where init moves the DACs, with filter %s",
    async (filter) => {
      const { bytes, warnings } = await exported(steady([[0x4011, 0x7f]]), 1, { seconds: 0.5, filter });
      expect(peak(readWav(bytes).channels[0])).toBe(0);
      expect(warnings).toEqual(["It is silent."]);
    },
  );

  it("fades from full level through half to nothing", () => {
    const samples = renderTrack(chord(), 1, { seconds: 3, fade: 2 });
    const levelAt = (seconds) => rms(samples.subarray((seconds - 0.05) * 48000, (seconds + 0.05) * 48000));
    expect(levelAt(1) / levelAt(0.5)).toBeCloseTo(1, 1);
    expect(levelAt(2) / levelAt(0.5)).toBeCloseTo(0.5, 1);
    expect(Math.abs(samples.at(-1))).toBe(0);
  });

  it("is the same whatever was exported before", async () => {
    const soundtrack = demo();
    await exportTrack(soundtrack, 5);
    const after = await exportTrack(soundtrack, 2, { seconds: 2 });
    expect(Buffer.from(await exportTrack(demo(), 2, { seconds: 2 })).equals(after)).toBe(true);
  });
});

describe("the level", () => {
  it("is normalised to -1 dBFS", async () => {
    const [samples] = await floatChannels(chord(), { seconds: 1, normalize: true });
    expect(decibels(peak(samples))).toBeCloseTo(-1, 4);
  });

  it("is turned down as a whole where expansion chips would clip", async () => {
    const wave = [0xff, 0xff, 0x00, 0x00].map((value) => [0x4800, value]);
    const voice = [0x00, 0, 0x02, 0, 0xf8, 0, 0, 0x0f].map((value) => [0x4800, value]);
    const namco = [[0xf800, 0x80], ...wave, [0xf800, 0xf8], ...voice];
    const vrc6 = [0x9000, 0xa000].flatMap((base) => [
      [base, 0x7f],
      [base + 1, 0xff],
      [base + 2, 0x80],
    ]);
    const loud = steady([...namco, ...vrc6, ...pulse(255), ...pulse(255, 2, 0x4004)], { chips: 0x11 });
    const { bytes, warnings } = await exported(loud, 1, { seconds: 2, depth: "32f" });
    const [samples] = readWav(bytes).channels;
    expect(warnings).toEqual([expect.stringMatching(/turned down by \d+\.\d dB/)]);
    expect(samples.length).toBe(96000);
    expect(decibels(peak(samples))).toBeCloseTo(-1, 4);
    expect(samples.filter((sample) => Math.abs(sample) > 0.8912).length).toBeLessThan(20);
  });
});

describe("a seamless loop", () => {
  // A triangle moves in small steps, so any jump in its phase or in the filters stands out.
  const drone = (length) => soundtrackOf({ ...steady(triangle(333)).tracks[0], length });
  const largestStep = (samples) => peak(samples.subarray(1).map((sample, index) => sample - samples[index]));

  it.each([
    [0, 37, 1],
    [11, 37, 1],
    [0, 41.6, 2],
    [23, 1, 1],
  ])(
    "with an intro of %d frames and a loop of %d, played %i times, joins without a click",
    async (intro, loop, count) => {
      const { wav, channels } = readWav(
        (await exported(drone(loops(intro, loop)), 1, { loops: count, fade: 0, depth: "32f" })).bytes,
      );
      const [samples] = channels;
      const [{ dwStart, dwEnd }] = wav.smpl.loops;
      const joint = Float64Array.from([
        ...samples.subarray(dwEnd - 400),
        ...samples.subarray(dwStart, dwStart + 400),
      ]);
      expect(dwEnd).toBe(samples.length - 1);
      expect(Math.abs((dwEnd + 1 - dwStart) / 798.685 - loop)).toBeLessThan(1);
      expect(largestStep(joint)).toBeLessThan(1.3 * largestStep(samples.subarray(4000, 8000)));
    },
  );

  it("is not claimed by a file that fades", async () => {
    expect(readWav((await exported(drone(loops(0, 10)), 1, { fade: 0.1 })).bytes).wav.smpl.loops).toEqual([]);
  });
});

describe("channels", () => {
  it("go into stems of one length, each with its own sound only", async () => {
    const { files, contents } = await exported(chord(), 1, { seconds: 1, stems: true, depth: "32f" });
    const stems = contents.map((bytes) => readWav(bytes).channels[0]);
    expect(files).toEqual(
      ["pulse1", "pulse2", "triangle", "noise", "dmc"].map((name) => `01 Track 1 - ${name}.wav`),
    );
    expect(stems.map(({ length }) => length)).toEqual(Array(5).fill(48000));
    [pulseHz(253), pulseHz(100), pulseHz(150) / 2].forEach((hz, channel) =>
      expect(strongestHz(stems[channel].subarray(-16384), 48000)).toBeCloseTo(hz, 1),
    );
    expect(stems.slice(3).map(peak)).toEqual([0, 0]);
  });

  it("line up with the mix", async () => {
    const alone = steady(pulse(253));
    const [mix] = await floatChannels(alone, { seconds: 0.5 });
    const [stem] = await floatChannels(alone, { seconds: 0.5, stems: true });
    expect(peak(mix.map((sample, index) => sample - stem[index]))).toBeLessThan(1e-4);
  });

  it("include an expansion chip's", async () => {
    const saw = steady(
      [
        [0xb000, 0x20],
        [0xb001, 0xff],
        [0xb002, 0x80],
      ],
      { chips: 0x01 },
    );
    const { files, contents } = await exported(saw, 1, { seconds: 0.2, stems: true });
    const sounding = files.filter((_, index) => peak(readWav(contents[index]).channels[0]) > 0);
    expect([files.length, sounding]).toEqual([8, ["01 Track 1 - vrc6-saw.wav"]]);
  });

  it("are panned apart", async () => {
    const pair = steady([...pulse(253), ...pulse(100, 2, 0x4004)]);
    const [left, right] = await floatChannels(pair, { seconds: 1, pan: { pulse1: -1, pulse2: 1 } });
    const [first] = await floatChannels(pair, { seconds: 1, stems: true });
    expect(peak(left.map((sample, index) => sample - Math.SQRT2 * first[index]))).toBeLessThan(1e-4);
    expect(strongestHz(right.subarray(-16384), 48000)).toBeCloseTo(pulseHz(100), 1);
  });
});

describe("an export that stops", () => {
  it("leaves no file when it is cancelled", async () => {
    const [soundtrack, settings, destination] = [
      chord(),
      resolveSettings({ seconds: 60, stems: true }),
      new MemoryDestination(),
    ];
    const cancel = () => Promise.reject(new Error("cancelled"));
    await expect(
      runJob(soundtrack, planJobs(soundtrack, [1], settings)[0], settings, destination, cancel),
    ).rejects.toThrow("cancelled");
    expect(destination.files.size).toBe(0);
  });

  it("refuses a WAV over 4 GiB before rendering it", async () => {
    await expect(exportTrack(chord(), 1, { seconds: 6 * 3600, rate: 192000 })).rejects.toThrow(
      "7.7 GiB, more than WAV can hold",
    );
  });
});
