import type { OutputOptions } from "../famitone-family/output.ts";
import type { SplitPeriods } from "../famitone-family/split-periods.ts";

export const NAME = "FamiStudio";

/** The versions that changed how the data is read: 3.0-3.3, 4.0-4.1, and 4.2 on. */
export type Generation = "3" | "4.0" | "4.2";

/** The version of a copy of the engine, and the options that it was assembled with. */
export interface Build {
  readonly generation: Generation;
  readonly periods: SplitPeriods;
  readonly isPal: boolean;
  /** FamiTracker's tempo has rows and a speed. FamiStudio's own reads the streams once a frame. */
  readonly tempo: "famitracker" | "famistudio";
  /** The table that scales an envelope by the channel's volume; null without the volume track. */
  readonly volumeTable: number | null;
  /** Whether setting the volume ends a slide of it. */
  readonly volumeEndsSlide: boolean;
  readonly samples: SampleOptions | null;
  readonly output: OutputOptions;
}

export interface SampleOptions {
  readonly entrySize: number;
  /** The DAC's level at the start of a sample, where the entry has none. */
  readonly fixedLevel: number | null;
  /** Version 3.0 passes over a stop. It and 4.0-4.1 also pass over a sample with no attack. */
  readonly heedsStop: boolean;
  readonly heedsLegato: boolean;
  /** Whether a sample with no attack leaves the level alone. */
  readonly legatoKeepsLevel: boolean;
  readonly cutStopsSample: boolean;
}
