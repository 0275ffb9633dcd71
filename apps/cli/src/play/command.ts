import type { Command } from "commander";
import { addSourceOptions, examples, integerArgument, type SourceOptions } from "../options.ts";

/** The browser keeps saved games for each port apart, so the port should be the same every time. */
export const DEFAULT_PORT = 6502;

export interface PlayOptions extends SourceOptions {
  readonly port?: number;
  readonly open?: boolean;
  readonly watch?: boolean;
}

export function addPlayCommand(program: Command): void {
  const command = program
    .command("play")
    .description("serve the app on this computer only, and open it in the browser")
    .argument("[file]", "a cartridge or sound file to open; without one, the demo is ready")
    .option(
      "--port <n>",
      `the port, or 0 for any (default: ${DEFAULT_PORT} or the next free one)`,
      integerArgument(0, 65535),
    )
    .option("--no-open", "only print the address")
    .option("--watch", "load the file again whenever it is rebuilt")
    .addHelpText(
      "after",
      examples(
        ["cartune play", "try the demo"],
        ["cartune play game.zip --patch translation.bps", "play a patched game"],
        ["cartune play build/game.nes --watch", "see each build of your own game, and keep its save"],
      ),
    );
  addSourceOptions(command).action(async (path: string | undefined, options: PlayOptions) => {
    const { play } = await import("./play.ts");
    await play(path, options);
  });
}
