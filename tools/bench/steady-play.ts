import { existsSync, readFileSync } from "node:fs";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { buttonsAt } from "../button-scripts.ts";
import { cartune } from "./built-library.ts";
import { interleave, printRow, summary, timed } from "./rounds.ts";
import { GAMES } from "./workloads.ts";

const WARM_FRAMES = 6000;
const FRAMES = 3000;
const SAVES = 200;

/** Bytes that `work` takes from the heap, counting what the collector gave back meanwhile. */
function allocatedBy(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  const grown = getHeapStatistics().used_heap_size - before;
  return profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) =>
        sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      grown,
    );
}

/** Allocation while playing, and the cost of a save state. */
export function benchSteadyPlay(): void {
  printRow("Steady play", "bytes a frame", "ms a save", "state bytes");
  for (const game of GAMES.filter(({ path }) => existsSync(path))) {
    const nes = new cartune.Nes(cartune.loadCartridge(readFileSync(game.path)));
    const samples = new Float32Array(2048);
    const input = Uint8Array.from({ length: WARM_FRAMES + FRAMES }, (_, frame) =>
      buttonsAt(game.script, frame),
    );
    const play = (from: number, to: number): void => {
      for (let frame = from; frame < to; frame++) {
        nes.setButtons(0, input[frame]);
        nes.runFrame();
        nes.readAudio(samples);
      }
    };
    play(0, WARM_FRAMES);
    const bytes = allocatedBy(() => play(WARM_FRAMES, input.length)) / FRAMES;
    const [saves] = interleave([() => timed(() => Array.from({ length: SAVES }, () => nes.saveState()))]);
    printRow(
      game.name,
      bytes.toFixed(1),
      summary(
        saves.map((seconds) => (seconds * 1000) / SAVES),
        3,
      ),
      `${nes.saveState().length}`,
    );
  }
}
