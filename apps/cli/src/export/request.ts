import { CartuneError } from "@cartune/core/error";
import { DEFAULT_PAN } from "@cartune/export/audio/panning";
import { FORMAT_NAMES, FORMATS } from "@cartune/export/formats/list";
import { resolveSettings } from "@cartune/export/settings";
import type { ExportSettings } from "@cartune/export/settings";
import { statSync } from "node:fs";
import { basename, dirname, extname, join, sep } from "node:path";
import { aboutFile, UsageError } from "../io/failure.ts";
import { warn } from "../io/terminal.ts";
import type { ExportOptions } from "./command.ts";
import type { Input } from "./inputs.ts";

/** Someone who ends the output's name with one of these hopes for a file. */
const OTHER_FORMATS = ["aac", "aif", "aiff", "m4a", "opus", "vgz", "wma", "zip"];

/** What the flags ask for. */
export interface Request {
  readonly options: ExportOptions;
  readonly settings: ExportSettings;
  /** The output names one file, and not a folder. */
  readonly toFile: boolean;
}

/** Where one input's files go. */
export interface Place {
  readonly folder: string;
  /** The name before the extension, where it is not made from a title. */
  readonly stem?: string;
  /** The extension as it was typed, which may be in capitals. */
  readonly extension?: string;
}

export function readRequest(options: ExportOptions): Request {
  const { output } = options;
  if (output === "" || output === "-") throw new UsageError("-o needs the name of a file or a folder.");
  const isFolder =
    output.endsWith("/") ||
    output.endsWith(sep) ||
    aboutFile(output, () => statSync(output, { throwIfNoEntry: false })?.isDirectory());
  const extension = isFolder ? "" : extname(output).slice(1).toLowerCase();
  const named = extension === "midi" ? "mid" : FORMAT_NAMES.find((name) => name === extension);
  if (OTHER_FORMATS.includes(extension))
    warn(`Cartune writes no .${extension} files, so ${output} will be a folder.`);
  if (named && options.format && named !== options.format)
    throw new UsageError(`--format is ${options.format}, but the output's name ends in .${extension}.`);
  const pan = options.stereo ? { ...DEFAULT_PAN, ...options.pan } : options.pan;
  try {
    return {
      options,
      settings: resolveSettings({ ...options, format: named ?? options.format, pan }),
      toFile: named !== undefined,
    };
  } catch (error) {
    throw error instanceof CartuneError ? new UsageError(error.message) : error;
  }
}

/** In a batch, each input gets a folder of its own, or a file where one holds its whole soundtrack. */
export function placeFor(
  { options: { output }, settings, toFile }: Request,
  input: Input,
  isBatch: boolean,
): Place {
  if (toFile) {
    if (isBatch)
      throw new UsageError(`Several inputs cannot go into the one file ${output}. Give -o a folder.`);
    return { folder: dirname(output), stem: basename(output, extname(output)), extension: extname(output) };
  }
  if (FORMATS[settings.format].kind === "program")
    return { folder: join(output, dirname(input.name)), stem: basename(input.name) };
  return { folder: isBatch ? join(output, input.name) : output };
}
