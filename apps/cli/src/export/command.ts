import { FILTER_NAMES } from "@cartune/core/sound/output-filter";
import { DEPTHS } from "@cartune/export/audio/audio-encoder";
import { FORMAT_NAMES } from "@cartune/export/formats/list";
import { MAX_LOOPS, MAX_RATE, MIN_RATE } from "@cartune/export/settings";
import type { ExportSettings } from "@cartune/export/settings";
import type { Command } from "commander";
import {
  argumentParser,
  choiceOption,
  examples,
  integerArgument,
  timeArgument,
  trackListArgument,
} from "../options.ts";
import { addSearchOptions } from "../search/options.ts";
import type { SearchOptions } from "../search/options.ts";
import { parsePan } from "./parse-pan.ts";

const MAX_JOBS = 64;

export interface ExportOptions extends SearchOptions, Partial<ExportSettings> {
  readonly output: string;
  readonly track?: readonly number[];
  readonly stereo?: boolean;
  readonly force?: boolean;
  readonly jobs?: number;
}

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a soundtrack, or some of its tracks, as files")
    .argument("<file...>", "cartridges and sound files, or folders of them")
    .requiredOption("-o, --output <path>", "a file if its extension names a format, else a folder")
    .option("--track <list>", "only these tracks, such as 2, 1-5 or 1,3", addTracks)
    .addOption(
      choiceOption("--format <format>", "wav, unless the output's extension says otherwise", FORMAT_NAMES),
    )
    .option(
      "--loops <count>",
      "times to play a loop before the fade (default: 2)",
      integerArgument(1, MAX_LOOPS),
    )
    .option("--fade <time>", "length of the fade; 0 makes a seamless loop (default: 8)", timeArgument)
    .option(
      "--seconds <time>",
      "exactly this length, such as 90 or 1:30; no fade without --fade",
      timeArgument,
    )
    .option("--rate <hz>", "sample rate (default: 48000)", integerArgument(MIN_RATE, MAX_RATE))
    .addOption(choiceOption("--depth <bits>", "sample size in WAV and FLAC, 16 by default", DEPTHS))
    .addOption(
      choiceOption("--filter <console>", "whose output filters to use, nes by default", FILTER_NAMES),
    )
    .option("--stems", "a file for each channel, instead of the mix")
    .option("--stereo", "spread the pulses to the left and right")
    .option(
      "--pan <list>",
      "stereo by channel from -1 to 1, such as pulse1=-1,noise=0.5",
      argumentParser(parsePan),
    )
    .option("--normalize", "bring each track's peak to -1 dBFS")
    .option("--force", "replace files that exist")
    .option(
      "--jobs <count>",
      "threads to use; more are faster and take more memory (default: 2)",
      integerArgument(1, MAX_JOBS),
    )
    .addHelpText(
      "after",
      examples(
        ["cartune export game.nes -o album/", "every tune and effect as WAV, with a playlist"],
        [
          "cartune export game.nes --track 2 --loops 1 --fade 0 -o level.ogg",
          "a file that loops in a game engine",
        ],
        ["cartune export game.nes --track 2 --stems -o stems/", "each channel alone"],
        ["cartune export game.nes -o game.nsfe", "the soundtrack for an NSF player"],
        ["cartune export collection/ --format flac -o music/", "a folder for each game"],
      ),
    );
  addSearchOptions(command).action(async (paths: string[], options: ExportOptions) => {
    const { exportFiles } = await import("./export.ts");
    await exportFiles(paths, options);
  });
}

/** A second `--track` adds to the first. */
function addTracks(text: string, earlier: readonly number[] = []): number[] {
  return [...new Set([...earlier, ...trackListArgument(text)])];
}
