import { CartuneError } from "@cartune/core/error";
import { writeWhole } from "@cartune/export/destination";
import { safeFileName } from "@cartune/export/file-names";
import { jobWeight, planJobs, runJob, wantsPlaylist } from "@cartune/export/jobs";
import type { JobResult } from "@cartune/export/jobs";
import { MemoryDestination, TooLargeError } from "@cartune/export/memory-destination";
import { playlist, PLAYLIST_NAME } from "@cartune/export/playlist";
import type { ExportSettings } from "@cartune/export/settings";
import { ZipDestination } from "@cartune/export/zip-destination";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";

/** A browser may keep a blob on disk, so the zip is handed over in pieces as it grows. */
const PARTS_PER_BLOB = 256;

export interface Download {
  readonly name: string;
  readonly blob: Blob;
  /** Tracks that failed, and what the others lack. */
  readonly warnings: readonly string[];
}

export type ExportListener = (fraction: number, title: string) => void;

/** One file as itself, or several as a zip. A track that fails is left out, unless all do. */
export async function buildDownload(
  soundtrack: Soundtrack,
  numbers: readonly number[],
  settings: ExportSettings,
  onProgress: ExportListener,
): Promise<Download> {
  const jobs = planJobs(soundtrack, numbers, settings);
  const parts = new BlobParts();
  const zip = jobs.length > 1 || settings.stems ? new ZipDestination((bytes) => parts.add(bytes)) : null;
  const destination = zip ?? new MemoryDestination();
  const wholeWeight = jobs.reduce((sum, job) => sum + jobWeight(soundtrack.tracks, job), 0);
  const results: JobResult[] = [];
  const warnings: string[] = [];
  let weightDone = 0;

  for (const job of jobs) {
    const weight = jobWeight(soundtrack.tracks, job);
    const report = (fraction: number): void =>
      onProgress((weightDone + fraction * weight) / wholeWeight, job.title);
    try {
      report(0);
      const result = await runJob(soundtrack, job, settings, destination, report);
      results.push(result);
      warnings.push(...result.warnings.map((warning) => `${job.title}: ${warning}`));
    } catch (error) {
      if (!(error instanceof CartuneError) || error instanceof TooLargeError) throw error;
      warnings.push(`${job.title} could not be exported. ${error.message}`);
    }
    weightDone += weight;
  }

  if (results.length === 0) throw new CartuneError(warnings[0]);
  if (!zip) {
    const [[name, file]] = destination.files;
    return { name, blob: new Blob(file.parts), warnings };
  }
  if (wantsPlaylist(soundtrack, jobs, settings))
    writeWhole(zip, PLAYLIST_NAME, playlist(soundtrack.title, results));
  zip.finish();
  const title = jobs.length === 1 ? `${jobs[0].title} stems` : soundtrack.title;
  return { name: `${safeFileName(title)}.zip`, blob: parts.finish(), warnings };
}

class BlobParts {
  private readonly blobs: Blob[] = [];
  private readonly recent: Uint8Array<ArrayBuffer>[] = [];

  add(bytes: Uint8Array<ArrayBuffer>): void {
    if (this.recent.push(bytes) === PARTS_PER_BLOB) this.blobs.push(new Blob(this.recent.splice(0)));
  }

  finish(): Blob {
    return new Blob([...this.blobs, ...this.recent], { type: "application/zip" });
  }
}
