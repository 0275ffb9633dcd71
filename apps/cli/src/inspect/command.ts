import type { Command } from "commander";
import { examples, trackArgument } from "../options.ts";
import { addSearchOptions, type SearchOptions } from "../search/options.ts";

export interface InspectOptions extends SearchOptions {
  readonly track: number;
  readonly json?: boolean;
  readonly transcribe?: boolean;
}

export function addInspectCommand(program: Command): void {
  const command = program
    .command("inspect")
    .description("print a track's notes and commands as a tracker pattern")
    .argument("<file>", "a .nes, .nsf or .nsfe file, also zipped")
    .requiredOption("--track <number>", "the track, counted from 1", trackArgument)
    .option("--json", "print the notes and the score as JSON")
    .option("--transcribe", "work from the register log, without a decoder")
    .addHelpText(
      "after",
      examples(
        ["cartune inspect game.nes --track 1", "the first tune, a row for each tick"],
        ["cartune inspect album.nsf --track 3 --json", "its notes, for a script"],
      ),
    );
  addSearchOptions(command).action(async (path: string, options: InspectOptions) => {
    const { inspect } = await import("./inspect.ts");
    inspect(path, options);
  });
}
