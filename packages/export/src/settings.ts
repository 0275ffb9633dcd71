import { CartuneError } from "@cartune/core/error";
import { FILTER_NAMES } from "@cartune/core/sound/output-filter";
import type { FilterName } from "@cartune/core/sound/output-filter";
import { DEPTHS } from "./audio/audio-encoder.ts";
import type { Depth } from "./audio/audio-encoder.ts";
import { FORMAT_NAMES, FORMATS } from "./formats/list.ts";
import type { FormatName } from "./formats/list.ts";

export const MIN_RATE = 8000;
export const MAX_RATE = 192_000;
export const MAX_LOOPS = 1000;
export const MAX_SECONDS = 6 * 3600;

/** Where a setting is left out, the track decides. */
export interface LengthOptions {
  /** How often a loop is played before the fade. */
  readonly loops?: number;
  /** Seconds of fade. With 0, a tune that loops gets a seamless end and loop points. */
  readonly fade?: number;
  /** The exact length, with the fade inside it. */
  readonly seconds?: number;
}

export interface SoundSettings {
  /** Samples a second. */
  readonly rate: number;
  /** The console's output filters. */
  readonly filter: FilterName;
  /** Scales each track so that its peak is at -1 dBFS. */
  readonly normalize: boolean;
  /** Makes stereo, with channels by name from -1 (left) to 1 (right); the rest are in the centre. Null for mono. */
  readonly pan: Readonly<Record<string, number>> | null;
  /** One file for each channel, instead of the mix. */
  readonly stems: boolean;
}

export interface ExportSettings extends LengthOptions, SoundSettings {
  readonly format: FormatName;
  readonly depth: Depth;
}

/** Fills in the defaults, and refuses what no track could be exported with. */
export function resolveSettings(options: Partial<ExportSettings> = {}): ExportSettings {
  const { format = "wav", depth = "16", rate = 48_000, filter = "nes", pan = null } = options;
  const { loops, fade, seconds, normalize = false, stems = false } = options;
  const settings = { format, depth, rate, filter, pan, loops, fade, seconds, normalize, stems };
  checkChoice("format", format, FORMAT_NAMES);
  checkChoice("depth", depth, DEPTHS);
  checkChoice("filter", filter, FILTER_NAMES);
  checkLength(settings);
  checkSound(settings);
  return settings;
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  const list = choices.map((choice) => `"${choice}"`).join(", ");
  if (!choices.includes(value)) throw new CartuneError(`The ${name} must be one of ${list}.`);
}

function checkLength({ loops, fade, seconds }: LengthOptions): void {
  const limit = `${MAX_SECONDS / 3600} hours`;
  if (loops !== undefined && !isWholeBetween(loops, 1, MAX_LOOPS))
    throw new CartuneError(`The number of loops must be a whole number from 1 to ${MAX_LOOPS}.`);
  if (seconds !== undefined && !(seconds > 0 && seconds <= MAX_SECONDS))
    throw new CartuneError(`The length must be more than 0 seconds and at most ${limit}.`);
  if (fade !== undefined && !(fade >= 0 && fade <= MAX_SECONDS))
    throw new CartuneError(`The fade must be from 0 seconds to ${limit}.`);
  if (loops !== undefined && seconds !== undefined)
    throw new CartuneError("Give either a number of loops or a length in seconds, not both.");
}

function checkSound(settings: ExportSettings): void {
  const format = FORMATS[settings.format];
  if (!isWholeBetween(settings.rate, MIN_RATE, MAX_RATE))
    throw new CartuneError(`The sample rate must be a whole number from ${MIN_RATE} to ${MAX_RATE}.`);
  for (const [channel, position] of Object.entries(settings.pan ?? {})) {
    if (!(Math.abs(position) <= 1))
      throw new CartuneError(`The position of ${channel} must be from -1 (left) to 1 (right).`);
  }
  if (settings.stems && settings.pan) throw new CartuneError("Stems are mono, so they cannot be panned.");
  if (format.kind !== "sampled") {
    if (settings.stems) throw new CartuneError(`${format.label} holds no sampled sound, so it has no stems.`);
    return;
  }
  if (format.depths && !format.depths.includes(settings.depth))
    throw new CartuneError(`${format.label} holds a depth of ${format.depths.join(" or ")} bits only.`);
  if (format.rates && !format.rates.includes(settings.rate))
    throw new CartuneError(`${format.label} has only these sample rates: ${format.rates.join(", ")}.`);
}

function isWholeBetween(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}
