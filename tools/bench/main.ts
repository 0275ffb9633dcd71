import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { benchBatches } from "./batches.ts";
import { benchChromium } from "./chromium.ts";
import { benchFrames } from "./frames.ts";
import { ROUNDS } from "./rounds.ts";
import { benchSound } from "./sound.ts";
import { benchSteadyPlay } from "./steady-play.ts";
import { benchTasks } from "./tasks.ts";

// Usage: npm run bench [-- PART...]
const PARTS: Record<string, (scratch: string) => void | Promise<void>> = {
  frames: benchFrames,
  chromium: benchChromium,
  steady: benchSteadyPlay,
  sound: benchSound,
  tasks: benchTasks,
  batches: benchBatches,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!wanted.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version} on ${cpus().length} × ${cpus()[0].model}. Medians of ${ROUNDS} rounds, ± half the range.`,
);
const scratch = mkdtempSync(join(tmpdir(), "cartune-bench-"));
try {
  for (const name of wanted) {
    console.log();
    await PARTS[name](scratch);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
