import type { Command } from "commander";
import { examples } from "../options.ts";
import { addSearchOptions, type SearchOptions } from "../search/options.ts";

export interface InfoOptions extends SearchOptions {
  readonly json?: boolean;
  readonly transcribe?: boolean;
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("describe a cartridge or sound file, and list its tracks")
    .argument("<file>", "a .nes, .nsf or .nsfe file, also zipped")
    .option("--json", "print JSON")
    .option("--transcribe", "find the lengths from the register log, without a decoder")
    .addHelpText(
      "after",
      examples(
        ["cartune info game.nes", "the board, the region, the sound driver and the tracks"],
        ["cartune info album.nsf --json", "the same for a script"],
      ),
    );
  addSearchOptions(command).action(async (path: string, options: InfoOptions) => {
    const { info } = await import("./info.ts");
    info(path, options);
  });
}
