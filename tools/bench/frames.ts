import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { buttonsAt } from "../button-scripts.ts";
import { cartune } from "./built-library.ts";
import { consoles, type Race } from "./consoles.ts";
import { compileDriver, findNestopiaCore } from "./native-peers.ts";
import { interleave, printRow, speedRatio, summary } from "./rounds.ts";
import { type Game, GAMES } from "./workloads.ts";

const FRAMES = 600;

/** Each game whose file is there. */
export function* races(): Generator<Game & Race, void> {
  for (const game of GAMES) {
    if (!existsSync(game.path)) {
      console.log(`Skipped ${game.name}: missing ${game.path}`);
      continue;
    }
    const buttons = Uint8Array.from({ length: game.leadIn + FRAMES }, (_, frame) =>
      buttonsAt(game.script, frame),
    );
    yield { ...game, rom: new Uint8Array(readFileSync(game.path)), buttons };
  }
}

export function frameRate(seconds: readonly number[]): string {
  return summary(seconds.map((taken) => FRAMES / taken));
}

/** Frames a second, with picture and sound on. */
export function benchFrames(scratch: string): void {
  const core = findNestopiaCore();
  const nestopia = core && compileDriver("nestopia", "-ldl", scratch);
  if (!nestopia) console.log("Skipped Nestopia: it needs Debian's libretro-nestopia and a C compiler.");
  printRow("Frames a second", "Cartune", "jsnes", "Nestopia", "to jsnes", "to Nestopia");
  for (const race of races()) {
    const { name, path, rom, buttons, leadIn } = race;
    const { region } = cartune.loadCartridge(rom);
    const [ours, jsnes, native] = interleave([
      ...consoles(cartune, race),
      nestopia
        ? () => Number(execFileSync(nestopia, [core, path, region, `${leadIn}`], { input: buttons }))
        : null,
    ]);
    printRow(
      name,
      ...[ours, jsnes, native].map(frameRate),
      speedRatio(ours, jsnes),
      speedRatio(ours, native),
    );
  }
}
