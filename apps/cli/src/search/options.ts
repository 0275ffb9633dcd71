import type { Command } from "commander";
import { addSourceOptions, type SourceOptions } from "../options.ts";

/** The flags of every command that opens a soundtrack. Plain data, so that it can be sent to a worker. */
export interface SearchOptions extends SourceOptions {
  readonly rip?: boolean;
  /** Each is a number or a symbol, as it was typed. */
  readonly init?: string;
  readonly play?: string;
  readonly bank?: string;
  /** The path of an ld65 debug or label file. */
  readonly labels?: string;
}

export function addSearchOptions(command: Command): Command {
  return addSourceOptions(command)
    .option("--rip", "search the game for its music even if its sound driver is a known one")
    .option("--init <routine>", "the routine that starts a tune: a hex address, or a symbol from --labels")
    .option("--play <routine>", "the routine to call once a frame")
    .option("--bank <n>", "the 16 KiB bank that holds them, from 0")
    .option("--labels <file>", "a debug file or label file from ld65");
}
