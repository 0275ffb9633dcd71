import type { Command } from "commander";
import {
  addSourceOptions,
  argumentParser,
  examples,
  integerArgument,
  MAX_FRAMES,
  type SourceOptions,
} from "../options.ts";
import { parsePress, type Press, TAP_FRAMES } from "./presses.ts";

export interface RunOptions extends SourceOptions {
  readonly frames: number;
  readonly press?: readonly Press[];
  readonly screenshot?: string;
  readonly wav?: string;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("run a cartridge without a window, and keep its picture or sound")
    .argument("<file>", "a cartridge")
    .requiredOption("--frames <count>", "how many frames to run", integerArgument(1, MAX_FRAMES))
    .option(
      "--press <frame:button>",
      `tap a, b, select, start, up, down, left or right for ${TAP_FRAMES} frames; may be repeated`,
      (text, earlier: readonly Press[] = []) => [...earlier, argumentParser(parsePress)(text)],
    )
    .option("--screenshot <out.png>", "write the last frame")
    .option("--wav <out.wav>", "write the sound of the whole run")
    .addHelpText(
      "after",
      examples(
        ["cartune run game.nes --frames 300 --screenshot title.png", "the title screen"],
        [
          "cartune run game.nes --frames 1800 --press 120:start --wav level.wav",
          "the sound of the first level",
        ],
        ["cartune run game.nes --frames 600 --press 120:start --press 200-500:right+a", "hold two buttons"],
      ),
    );
  addSourceOptions(command).action(async (path: string, options: RunOptions) => {
    const { run } = await import("./run.ts");
    await run(path, options);
  });
}
