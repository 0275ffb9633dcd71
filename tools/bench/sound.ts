import { existsSync } from "node:fs";
import { join } from "node:path";
import { command, wholeProcess } from "./command.ts";
import { compileDriver } from "./native-peers.ts";
import { interleave, printRow, speedRatio, summary } from "./rounds.ts";
import { TUNES } from "./workloads.ts";

/** Writing a WAV on one thread, the whole process, as a multiple of real time. */
export function benchSound(scratch: string): void {
  const gme = compileDriver("gme", "-l:libgme.so.0", scratch);
  if (!gme) console.log("Skipped libgme: it needs Debian's libgme0 and a C compiler.");
  printRow("× real time", "Cartune", "libgme", "to libgme");
  for (const { name, path, track, seconds, beyondLibgme } of TUNES) {
    if (!existsSync(path)) {
      console.log(`Skipped ${name}: missing ${path}`);
      continue;
    }
    // libgme reads no cartridges, so it plays the NSF that we make of one.
    const nsf = path.endsWith(".nsf") ? path : join(scratch, "tunes.nsf");
    if (nsf !== path) command("export", path, "--force", "-o", nsf)(0);
    const out = join(scratch, "tune.wav");
    const [ours, theirs] = interleave([
      command(
        "export",
        path,
        "--track",
        `${track}`,
        "--seconds",
        `${seconds}`,
        "--jobs",
        "1",
        "--force",
        "-o",
        out,
      ),
      gme && !beyondLibgme
        ? wholeProcess(gme, [nsf, `${track}`, `${seconds}`, join(scratch, "tune.raw")])
        : null,
    ]);
    const rates = [ours, theirs].map((times) => summary(times.map((taken) => seconds / taken)));
    printRow(`${name}, ${seconds / 60} min`, ...rates, speedRatio(ours, theirs));
  }
}
