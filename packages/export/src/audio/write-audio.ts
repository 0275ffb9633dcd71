import { CartuneError } from "@cartune/core/error";
import type { Track } from "@cartune/music/track/track";
import type { Cut } from "../cut.ts";
import type { Destination, PendingFile } from "../destination.ts";
import { SAMPLE_BYTES } from "../encoding/pcm.ts";
import type { SampledFormat } from "../formats/format.ts";
import type { ExportSettings } from "../settings.ts";
import type { Tags } from "../tags.ts";
import type { AudioEncoder } from "./audio-encoder.ts";
import { CEILING, gainFor, peakOfAll, scale } from "./level.ts";
import { loopPoints, renderBlocks, sampleCount } from "./render.ts";

/** Hears how much of the work is done, from 0 to 1. It may pause the work with a promise, or end it by throwing. */
export type ProgressListener = (fraction: number) => void | Promise<void>;

export interface AudioTask {
  readonly track: Track;
  readonly cut: Cut;
  readonly settings: ExportSettings;
  readonly format: SampledFormat;
  /** One file, or with stems one for each channel. */
  readonly files: readonly { readonly name: string; readonly tags: Tags }[];
  readonly destination: Destination;
  readonly onProgress: ProgressListener;
}

/** Streams a track into its files, and returns warnings. */
export async function writeAudio(task: AudioTask): Promise<string[]> {
  const { normalize } = task.settings;
  checkSize(task);
  // Few tracks are too loud, so the first pass is written in the hope that it will be the only one.
  const peak = normalize ? await playThrough(task, [0, 0.5], peakOfAll) : await writePass(task, 1, 0);
  const gain = gainFor(peak, normalize);
  if (normalize || gain !== 1) await writePass(task, gain, normalize ? 0.5 : 0);

  if (peak === 0) return ["It is silent."];
  if (normalize || gain === 1) return [];
  return [`It is turned down by ${(-20 * Math.log10(gain)).toFixed(1)} dB so that it does not clip.`];
}

function checkSize({ cut, settings, format }: AudioTask): void {
  const bytes = sampleCount(cut, settings.rate) * (settings.pan ? 2 : 1) * SAMPLE_BYTES[settings.depth];
  if (bytes > (format.maxPcmBytes ?? Infinity))
    throw new CartuneError(
      `It would take ${(bytes / 2 ** 30).toFixed(1)} GiB, more than ${format.label} can hold. Choose FLAC or a shorter length.`,
    );
}

/** Keeps the files unless the sound passes the ceiling. Returns its peak. */
async function writePass(task: AudioTask, gain: number, progressFrom: number): Promise<number> {
  const { rate, depth, pan, stems } = task.settings;
  const stream = {
    sampleRate: rate,
    depth,
    channels: pan ? 2 : 1,
    loop: loopPoints(task.cut, rate),
  } as const;
  const fits = (peak: number): boolean => gain !== 1 || peak <= CEILING;
  const { openEncoder } = await task.format.load();
  const files: PendingFile[] = [];
  const encoders: AudioEncoder[] = [];
  try {
    for (const { name, tags } of task.files) {
      const file = task.destination.create(name);
      files.push(file);
      encoders.push(await openEncoder({ ...stream, tags }, file));
    }
    const peak = await playThrough(task, [progressFrom, 1], (lanes, peakSoFar) => {
      if (!fits(peakSoFar)) return peakOfAll(lanes);
      for (const samples of lanes) scale(samples, gain);
      return Math.max(...encoders.map((encoder, index) => encoder.write(stems ? [lanes[index]] : lanes)));
    });
    for (const encoder of encoders) encoder.finish();
    if (fits(peak)) for (const file of files) file.commit();
    return peak;
  } finally {
    for (const file of files) file.discard();
  }
}

/** `onBlock` returns each block's peak, and this the highest. */
async function playThrough(
  { track, cut, settings, onProgress }: AudioTask,
  [from, to]: readonly [number, number],
  onBlock: (lanes: Float32Array[], peakSoFar: number) => number,
): Promise<number> {
  const total = sampleCount(cut, settings.rate);
  let done = 0;
  let peak = 0;
  for (const lanes of renderBlocks(track, cut, settings)) {
    peak = Math.max(peak, onBlock(lanes, peak));
    done += lanes[0].length;
    await onProgress(from + ((to - from) * done) / total);
  }
  return peak;
}
