import { join } from "node:path";
import { ELITE_NTSC, ELITE_PAL, hasOutside, outsidePath } from "../outside-files.ts";
import { command, wholeProcess } from "./command.ts";
import { interleave, printRow, speedRatio, summary } from "./rounds.ts";

const BATCH = [
  ELITE_PAL,
  ELITE_NTSC,
  "eznsf/brahms.nsf",
  "eznsf/debussy.nsf",
  ...["bootee", "cadaverion", "cheril_perils_classic", "cheril_the_writer", "espitene", "jet_paco"].map(
    (game) => `MK1_NES/examples/${game}.nes`,
  ),
];

/** What a user waits for at the command line. */
export function benchTasks(scratch: string): void {
  const missing = BATCH.filter((name) => !hasOutside(name));
  if (missing.length > 0) return console.log(`Skipped the tasks: missing ${missing.join(", ")}`);
  const elite = outsidePath(ELITE_PAL);
  const out = ["--force", "-o", join(scratch, "album")];
  const [node, info, album, oneWorker, twoWorkers] = interleave([
    wholeProcess(process.execPath, ["-e", ""]),
    command("info", elite),
    command("export", elite, ...out),
    ...["1", "2"].map((jobs) => command("export", ...BATCH.map(outsidePath), "--jobs", jobs, ...out)),
  ]);
  printRow("Task", "seconds");
  printRow("A bare node", summary(node, 3));
  printRow("cartune info on Elite", summary(info, 3));
  printRow("Elite's whole soundtrack", summary(album, 2));
  printRow(`A batch of ${BATCH.length} files, one worker`, summary(oneWorker, 2));
  printRow("The same, two workers", summary(twoWorkers, 2), speedRatio(twoWorkers, oneWorker));
}
