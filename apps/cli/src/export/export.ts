import { availableParallelism } from "node:os";
import { AlbumWriter } from "./album-writer.ts";
import type { ExportOptions } from "./command.ts";
import { listInputs } from "./inputs.ts";
import { ProgressBar } from "./progress-bar.ts";
import { placeFor, readRequest } from "./request.ts";
import { ThreadPool } from "./thread-pool.ts";

/** More threads would take an album past 150 MB. For MIDI, each one holds a decoded score. */
const DEFAULT_JOBS = { midi: 1, other: 2 };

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
  const mostJobs = DEFAULT_JOBS[request.settings.format === "mid" ? "midi" : "other"];
  const jobs = options.jobs ?? Math.min(availableParallelism(), mostJobs);
  const bar = new ProgressBar();
  const writer = new AlbumWriter(
    request,
    files.map(({ path }) => path),
    bar,
  );
  for (const problem of problems) writer.reportFailure(problem);

  // While it searched one game of a batch for music, the main thread could neither hand out work nor see a Ctrl-C.
  const pool = new ThreadPool(jobs, { withMainThread: inputs.length === 1 });
  /** Taking an input at a time keeps a collection of any size from being open all at once. */
  async function exportRemaining(): Promise<void> {
    for (let input = inputs.shift(); input; input = inputs.shift()) {
      try {
        const opening = input;
        const album = await pool.use((run) => run("openAlbum", opening));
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
