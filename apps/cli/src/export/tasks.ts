import { CartuneError } from "@cartune/core/error";
import { channelNames } from "@cartune/export/audio/render";
import type { ProgressListener } from "@cartune/export/audio/write-audio";
import { planJobs, runJob, wantsPlaylist } from "@cartune/export/jobs";
import type { Job, JobResult } from "@cartune/export/jobs";
import { reviveSoundtrack } from "@cartune/export/portable-soundtrack";
import type { PortableSoundtrack } from "@cartune/export/portable-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { aboutFile, UsageError } from "../io/failure.ts";
import { readSoundtrack } from "../io/read-soundtrack.ts";
import { folderDestination } from "./folder-destination.ts";
import type { Place, Request } from "./request.ts";

/** An input that has been opened, and the files that it is to become. */
export interface Album {
  readonly path: string;
  readonly folder: string;
  readonly soundtrack: PortableSoundtrack;
  readonly jobs: readonly Job[];
  readonly hasPlaylist: boolean;
  readonly warnings: readonly string[];
}

/** The slow work of an export, which any thread can do: what goes in and comes out is plain data. */
export const TASKS = { openAlbum, exportJob };

/** A thread mostly gets one album's jobs in a row, and what it has decoded for one serves the next. */
let latest: { readonly path: string; readonly soundtrack: Soundtrack } | undefined;

function openAlbum({ request, path, place }: { request: Request; path: string; place: Place }): Album {
  const { options, settings } = request;
  const { file, soundtrack } = readSoundtrack(path, options);
  latest = { path, soundtrack };
  return aboutFile(path, () => {
    const { title, region, driver, tracks } = soundtrack;
    if (tracks.length === 0) throw new CartuneError("No music was found in this file.");
    const jobs = planJobs(
      soundtrack,
      options.track ?? tracks.map(({ number }) => number),
      settings,
      place.stem,
    );
    if (request.toFile && jobs.length > 1)
      throw new UsageError(
        `${jobs.length} tracks cannot go into the one file ${options.output}. Choose one with --track, or give -o a folder.`,
      );
    return {
      path,
      folder: place.folder,
      soundtrack: { file, title, region, driver, tracks },
      jobs: jobs.map((job) => ({
        ...job,
        files: job.files.map((name) => name.replace(/\.\w+$/, place.extension ?? "$&")),
      })),
      hasPlaylist: wantsPlaylist(soundtrack, jobs, settings),
      warnings: panWarnings(soundtrack, Object.keys(options.pan ?? {})),
    };
  });
}

function panWarnings(soundtrack: Soundtrack, panned: readonly string[]): string[] {
  if (panned.length === 0) return [];
  const channels = channelNames(soundtrack.tracks[0]);
  const unknown = panned.filter((name) => !channels.includes(name));
  return unknown.map((name) => `There is no channel ${name} to pan. It has ${channels.join(", ")}.`);
}

function exportJob(
  { request, album, job }: { request: Request; album: Album; job: Job },
  onProgress: ProgressListener,
): Promise<JobResult> {
  if (latest?.path !== album.path)
    latest = { path: album.path, soundtrack: reviveSoundtrack(album.soundtrack) };
  const destination = folderDestination(album.folder, request.options.force ?? false);
  return runJob(latest.soundtrack, job, request.settings, destination, onProgress);
}
