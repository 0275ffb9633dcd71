import { join } from "node:path";
import { ELITE_PAL, hasOutside, outsidePath } from "../outside-files.ts";
import { command, wholeProcess } from "./command.ts";
import { interleave, printRow, summary } from "./rounds.ts";

/** What a user waits for at the command line. */
export function benchTasks(scratch: string): void {
  const elite = outsidePath(ELITE_PAL);
  if (!hasOutside(ELITE_PAL)) return console.log(`Skipped the tasks: missing ${elite}`);
  const [node, info, album] = interleave([
    wholeProcess(process.execPath, ["-e", ""]),
    command("info", elite),
    command("export", elite, "--force", "-o", join(scratch, "album")),
  ]);
  printRow("Task", "seconds");
  printRow("A bare node", summary(node, 3));
  printRow("cartune info on Elite", summary(info, 3));
  printRow("Elite's whole soundtrack", summary(album, 2));
}
