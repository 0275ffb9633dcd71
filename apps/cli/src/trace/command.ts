import type { Command } from "commander";
import { examples, integerArgument, MAX_FRAMES, trackArgument } from "../options.ts";
import { addSearchOptions, type SearchOptions } from "../search/options.ts";

export interface TraceOptions extends SearchOptions {
  readonly track: number;
  readonly frames: number;
}

export function addTraceCommand(program: Command): void {
  const command = program
    .command("trace")
    .description("print a track's writes to the sound chips, as CSV")
    .argument("<file>", "a cartridge or sound file")
    .requiredOption("--track <n>", "the track, from 1", trackArgument)
    .requiredOption(
      "--frames <count>",
      "how many play calls follow the start call",
      integerArgument(0, MAX_FRAMES),
    )
    .addHelpText(
      "after",
      examples(
        ["cartune trace game.nes --track 1 --frames 600 > writes.csv", "the first ten seconds or so"],
        ["cartune trace album.nsf --track 3 --frames 0", "only what the start call writes"],
      ),
    );
  addSearchOptions(command).action(async (path: string, options: TraceOptions) => {
    const { trace } = await import("./trace.ts");
    await trace(path, options);
  });
}
