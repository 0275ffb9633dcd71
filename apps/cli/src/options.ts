import { CartuneError } from "@cartune/core/error";
import { type Region, REGIONS } from "@cartune/core/timing";
import { MAX_TRACK_NUMBER } from "@cartune/files/limits";
import { parseTime } from "@cartune/files/text/parse-time";
import { parseTrackList } from "@cartune/files/text/parse-track-list";
import { type Command, InvalidArgumentError, Option } from "commander";

/** About eleven hours, whose sound still fits a WAV file. */
export const MAX_FRAMES = 2_000_000;

/** The flags of every command that takes a file. Plain data, so that it can be sent to a worker. */
export interface SourceOptions {
  readonly region?: Region;
  /** The path of an IPS or BPS patch. */
  readonly patch?: string;
  readonly entry?: string;
}

export function addSourceOptions(command: Command): Command {
  return command
    .addOption(choiceOption("--region <region>", "console timing, instead of what the file says", REGIONS))
    .option("--patch <file>", "apply an IPS or BPS patch first")
    .option("--entry <name>", "which game to take from a zip that holds several");
}

/** An option with a few fixed values, which may be typed in any case. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((text) => {
    const choice = text.trim().toLowerCase();
    if (!choices.includes(choice)) throw new InvalidArgumentError(`Choose from ${choices.join(", ")}.`);
    return choice;
  });
}

/** Turns a parser's `CartuneError` into a usage error that names the flag. */
export function argumentParser<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof CartuneError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function integerArgument(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export const timeArgument = argumentParser(parseTime);
export const trackListArgument = argumentParser(parseTrackList);
export const trackArgument = integerArgument(1, MAX_TRACK_NUMBER);

/** The "Examples" section of a help text, from command lines and what each one does. */
export function examples(...rows: readonly (readonly [line: string, purpose: string])[]): string {
  return `\nExamples:\n${rows.map(([line, purpose]) => `  # ${purpose}\n  ${line}`).join("\n")}`;
}
