import type { SoundMemory } from "../scanning/sound-memory.ts";
import type { PeriodTable } from "./format.ts";

/** A period table whose low and high bytes are kept apart, with one region's notes from `offset` on. */
export interface SplitPeriods {
  readonly low: number;
  readonly high: number;
  readonly offset: number;
}

export function periodAt(memory: SoundMemory, { low, high }: SplitPeriods, index: number): number {
  return memory.byte(low + (index & 0xff)) | (memory.byte(high + (index & 0xff)) << 8);
}

/** Note 0 stops a channel, so its entry is left out. */
export function periodTables(periods: SplitPeriods, notes: number): PeriodTable[] {
  return (["low", "high"] as const).map((half) => ({
    label: `Periods, ${half} bytes`,
    address: periods[half] + periods.offset + 1,
    entrySize: 1,
    firstNote: 1,
    count: notes,
  }));
}
