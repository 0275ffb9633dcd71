import type { Step } from "../../track/track.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";

/** A list of pointers whose low and high bytes are kept apart. */
export interface SplitTable {
  readonly low: number;
  readonly high: number;
}

/** Where one build keeps its tables, as its code says. */
export interface Tables {
  readonly tunes: number;
  readonly periods: number;
  readonly volumeEnvelopes: SplitTable;
  readonly pitchEnvelopes: SplitTable;
  /** Null in a build without effects. */
  readonly effects: {
    readonly list: number;
    readonly envelopes: number;
    readonly channels: number | null;
  } | null;
}

/** One copy of a driver that plays Whittaker's format. */
export interface Build {
  readonly memory: SoundMemory;
  /** The addresses that its data may use. */
  readonly bank: { readonly start: number; readonly end: number };
  readonly tables: Tables;
  readonly startTune: number;
  readonly play: number;
  startEffect(effect: number, channels: readonly number[]): Step[];
  /** Where the cartridge lists its tracks by name. */
  readonly titles?: { readonly tunes: readonly string[]; readonly effects: readonly string[] };
}

export const TUNE_SIZE = 9;
export const TUNE_CHANNELS = 4;

/** As Elite seeds the generator of its effects' random offsets. */
export const RANDOM_SEED = [0xff, 0x80, 0x1b, 0x34];

export function isInBank({ bank }: Pick<Build, "bank">, address: number): boolean {
  return address >= bank.start && address < bank.end;
}

export function splitPointer({ memory }: Build, { low, high }: SplitTable, index: number): number {
  return memory.byte(low + index) | (memory.byte(high + index) << 8);
}

export function tuneAddress({ tables }: Build, tune: number): number {
  return tables.tunes + tune * TUNE_SIZE;
}

/** Where a tune keeps the pointer to a channel's section list. */
export function listPointerAddress(tune: number, channel: number): number {
  return tune + 1 + 2 * channel;
}
