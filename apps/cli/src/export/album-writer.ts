import { CartuneError } from "@cartune/core/error";
import { writeWhole } from "@cartune/export/destination";
import { jobWeight } from "@cartune/export/jobs";
import type { Job, JobResult } from "@cartune/export/jobs";
import { playlist, PLAYLIST_NAME } from "@cartune/export/playlist";
import { plainText } from "@cartune/files/text/plain-text";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { errorAbout, exitCodeFor } from "../io/failure.ts";
import { removeUnfinishedOnExit } from "../io/output-file.ts";
import { realPath } from "../io/real-path.ts";
import { print, warn } from "../io/terminal.ts";
import { folderDestination } from "./folder-destination.ts";
import type { ProgressBar } from "./progress-bar.ts";
import type { Request } from "./request.ts";
import type { Album } from "./tasks.ts";
import type { ThreadPool } from "./thread-pool.ts";
import { isDiskError } from "./threads.ts";

type Outcome = { readonly result: JobResult } | { readonly error: unknown } | { readonly skipped: true };

/** Hands an album's jobs to the threads, and tells the user what came of each, in order. */
export class AlbumWriter {
  private readonly inputPaths: ReadonlySet<string>;

  constructor(
    private readonly request: Request,
    inputPaths: readonly string[],
    private readonly bar: ProgressBar,
  ) {
    this.inputPaths = new Set(inputPaths.map(realPath));
  }

  async write(album: Album, pool: ThreadPool): Promise<void> {
    const names = [
      ...album.jobs.flatMap(({ files }) => files),
      ...(album.hasPlaylist ? [PLAYLIST_NAME] : []),
    ];
    this.checkFree(names.map((name) => join(album.folder, name)));
    this.report(album, album.path, { files: [], warnings: album.warnings });

    const results: JobResult[] = [];
    let diskFailed = false;
    for (const [index, pending] of this.start(album, pool).entries()) {
      const outcome = await pending;
      const subject = subjectOf(album, album.jobs[index]);
      if ("result" in outcome) {
        results.push(outcome.result);
        this.report(album, subject, outcome.result);
      } else if ("error" in outcome && isDiskError(outcome.error)) {
        if (!diskFailed) this.reportFailure(outcome.error);
        diskFailed = true;
      } else if ("error" in outcome) this.reportFailure(errorAbout(subject, outcome.error));
    }
    if (!album.hasPlaylist || results.length === 0 || diskFailed) return;
    const destination = folderDestination(album.folder, this.request.options.force ?? false);
    writeWhole(destination, PLAYLIST_NAME, playlist(album.soundtrack.title, results));
    this.report(album, album.path, { files: [PLAYLIST_NAME], warnings: [] });
  }

  reportFailure(error: unknown): void {
    this.bar.above(() => {
      process.exitCode = exitCodeFor(error);
    });
  }

  private start(album: Album, pool: ThreadPool): Promise<Outcome>[] {
    const weightOf = (job: Job): number => jobWeight(album.soundtrack.tracks, job);
    const wholeWeight = album.jobs.reduce((sum, job) => sum + weightOf(job), 0) * this.inputPaths.size;
    let diskFailed = false;
    return album.jobs.map((job) =>
      pool.use(async (run, isWorker): Promise<Outcome> => {
        const onProgress = this.bar.piece(weightOf(job) / wholeWeight);
        try {
          if (diskFailed) return { skipped: true };
          if (isWorker) for (const name of job.files) removeUnfinishedOnExit(join(album.folder, name));
          return { result: await run("exportJob", { request: this.request, album, job }, onProgress) };
        } catch (error) {
          diskFailed ||= isDiskError(error);
          return { error };
        } finally {
          onProgress(1);
        }
      }),
    );
  }

  /** Before any work is done, so that an album is not left half old and half new. */
  private checkFree(paths: readonly string[]): void {
    const input = paths.find((path) => this.inputPaths.has(realPath(path)));
    if (input) throw new CartuneError(`${input}: It is also an input. Choose another output.`);
    const [first, ...more] = this.request.options.force ? [] : paths.filter((path) => existsSync(path));
    if (first === undefined) return;
    throw new CartuneError(
      more.length === 0
        ? `${first}: The file exists. Use --force to replace it.`
        : `${first} and ${more.length} more exist. Use --force to replace them.`,
    );
  }

  private report(
    album: Album,
    subject: string,
    { files, warnings }: Pick<JobResult, "files" | "warnings">,
  ): void {
    this.bar.above(() => {
      for (const warning of warnings) warn(`${subject}: ${warning}`);
      for (const name of files) print(plainText(join(album.folder, name)));
    }, files.length);
  }
}

function subjectOf({ path }: Album, { tracks }: Job): string {
  return tracks.length === 1 ? `${path}, track ${tracks[0]}` : path;
}
