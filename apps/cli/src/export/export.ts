import { availableParallelism } from "node:os";
import { AlbumWriter } from "./album-writer.ts";
import type { ExportOptions } from "./command.ts";
import { listInputs } from "./inputs.ts";
import { ProgressBar } from "./progress-bar.ts";
import { placeFor, readRequest } from "./request.ts";
import { ThreadPool } from "./thread-pool.ts";

/** Each worker takes about 20 MB. With three, the export of one soundtrack stays under 150 MB. */
const MOST_JOBS_UNASKED = { single: 3, batch: 8 };

export async function exportFiles(paths: readonly string[], options: ExportOptions): Promise<void> {
  const request = readRequest(options);
  // The files are the result, so the work goes on when nobody reads the list of them any more.
  process.stdout.removeAllListeners("error").on("error", () => undefined);
  const { files, isBatch, problems } = listInputs(paths);
  const inputs = files.map((input) => ({
    request,
    path: input.path,
    place: placeFor(request, input, isBatch),
  }));
  const jobs =
    options.jobs ??
    Math.min(availableParallelism(), MOST_JOBS_UNASKED[files.length > 1 ? "batch" : "single"]);
  const bar = new ProgressBar();
  const writer = new AlbumWriter(
    request,
    files.map(({ path }) => path),
    bar,
  );
  for (const problem of problems) writer.reportFailure(problem);

  let pool = new ThreadPool(inputs.length > 1 ? jobs : 0);
  /** Taking an input at a time keeps a collection of any size from being open all at once. */
  async function exportRemaining(): Promise<void> {
    for (let input = inputs.shift(); input; input = inputs.shift()) {
      try {
        const opening = input;
        const album = await pool.use((run) => run("openAlbum", opening));
        if (files.length === 1 && album.jobs.length > 1 && jobs > 1) pool = new ThreadPool(jobs);
        await writer.write(album, pool);
      } catch (error) {
        writer.reportFailure(error);
      }
    }
  }
  await Promise.all(Array.from({ length: jobs }, exportRemaining));
  pool.close();
  bar.clear();
}
