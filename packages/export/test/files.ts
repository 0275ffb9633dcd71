import { createRequire } from "node:module";
import { planJobs, runJob } from "../src/jobs.ts";
import { MemoryDestination } from "../src/memory-destination.ts";
import { resolveSettings } from "../src/settings.ts";

const { WaveFile } = createRequire(import.meta.url)("wavefile");

export const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
export const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");

/** Exports tracks as one job, and returns its result with the bytes of its files. */
export async function exported(soundtrack, numbers, options = {}) {
  const settings = resolveSettings(options);
  const destination = new MemoryDestination();
  const [job] = planJobs(soundtrack, [numbers].flat(), settings);
  const result = await runJob(soundtrack, job, settings, destination);
  const contents = result.files.map((name) => destination.files.get(name).bytes());
  return { ...result, contents, bytes: contents[0] };
}

/** A WAV file as wavefile reads it, with each channel's samples as they are stored. */
export function readWav(bytes) {
  const wav = new WaveFile(bytes);
  const samples = wav.getSamples(false, Float64Array);
  return { wav, channels: wav.fmt.numChannels === 1 ? [samples] : samples };
}
