import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { hasOutside, outsidePath } from "../outside-files.ts";
import { command } from "./command.ts";
import { type Contender, interleave, printRow, speedRatio, summary } from "./rounds.ts";
import { COLLECTION, SMALL_BATCH } from "./workloads.ts";

/** Each round writes new files, since replacing old ones makes the system flush them on the spare core. */
function exporting(folder: string, jobs: number, out: string): Contender {
  const run = command("export", folder, "--jobs", `${jobs}`, "-o", out);
  return (round) => {
    const seconds = run(round);
    rmSync(out, { recursive: true });
    return seconds;
  };
}

/** Exporting a folder of games at default settings, on one worker and on two. */
export function benchBatches(scratch: string): void {
  printRow("Seconds for a folder", "one worker", "two workers", "two to one");
  for (const files of [SMALL_BATCH, COLLECTION]) {
    const name = `${files.length} files`;
    const missing = files.filter((file) => !hasOutside(file));
    if (missing.length > 0) {
      console.log(`Skipped ${name}: missing ${missing.join(", ")}`);
      continue;
    }
    const folder = mkdtempSync(join(scratch, "games-"));
    for (const file of files) copyFileSync(outsidePath(file), join(folder, basename(file)));
    const [one, two] = interleave([1, 2].map((jobs) => exporting(folder, jobs, join(scratch, "albums"))));
    printRow(name, summary(one, 2), summary(two, 2), speedRatio(two, one));
  }
}
