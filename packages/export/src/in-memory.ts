import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { gainFor, peakOfAll, scale } from "./audio/level.ts";
import { renderBlocks, sampleCount } from "./audio/render.ts";
import { planCut } from "./cut.ts";
import type { Cut } from "./cut.ts";
import { planJobs, runJob } from "./jobs.ts";
import { MAX_MEMORY_BYTES, MemoryDestination, TooLargeError } from "./memory-destination.ts";
import { resolveSettings } from "./settings.ts";
import type { ExportSettings, SoundSettings } from "./settings.ts";

export type ExportOptions = Partial<Omit<ExportSettings, "stems">>;
export type RenderOptions = Omit<ExportOptions, "format" | "depth" | "pan">;

/** A track as mono samples from -1 to 1, cut and faded as a file of it would be. */
export function renderTrack(
  soundtrack: Soundtrack,
  number: number,
  options: RenderOptions = {},
): Float32Array {
  const settings = resolveSettings({ ...options, format: "wav", pan: null, stems: false });
  const track = soundtrack.track(number);
  return renderWhole(
    track,
    planCut(track, () => soundtrack.length(number), settings),
    settings,
  )[0];
}

/** Each lane of the sound in one piece, at the level that a file of it would have. */
export function renderWhole(track: Track, cut: Cut, settings: SoundSettings): Float32Array<ArrayBuffer>[] {
  const total = sampleCount(cut, settings.rate);
  if (total * Float32Array.BYTES_PER_ELEMENT > MAX_MEMORY_BYTES) throw new TooLargeError(MAX_MEMORY_BYTES);
  const lanes: Float32Array<ArrayBuffer>[] = [];
  let position = 0;
  for (const block of renderBlocks(track, cut, settings)) {
    block.forEach((samples, lane) => (lanes[lane] ??= new Float32Array(total)).set(samples, position));
    position += block[0].length;
  }
  const gain = gainFor(peakOfAll(lanes), settings.normalize);
  for (const samples of lanes) scale(samples, gain);
  return lanes;
}

/** A track as the bytes of a file: a WAV unless `format` says otherwise. */
export async function exportTrack(
  soundtrack: Soundtrack,
  number: number,
  options: ExportOptions = {},
): Promise<Uint8Array> {
  const settings = resolveSettings({ ...options, stems: false });
  const destination = new MemoryDestination();
  await runJob(soundtrack, planJobs(soundtrack, [number], settings)[0], settings, destination);
  const [file] = destination.files.values();
  return file.bytes();
}
