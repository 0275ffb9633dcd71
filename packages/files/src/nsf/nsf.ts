import type { Region } from "@cartune/core/timing";

/** In the order of their bits in an NSF header. */
export const EXPANSION_CHIPS = ["vrc6", "vrc7", "fds", "mmc5", "n163", "5b"] as const;
export type ExpansionChip = (typeof EXPANSION_CHIPS)[number];

/** The code and data of an NSF, and the hardware that they expect. */
export interface NsfProgram {
  readonly data: Uint8Array;
  readonly loadAddress: number;
  /** The first values of $5FF8-$5FFF, or null where the data is not bank-switched. */
  readonly banks: readonly number[] | null;
  readonly chips: readonly ExpansionChip[];
  /** NSF2: the program may use the timer at $401B-$401D and set the IRQ vector. */
  readonly usesIrq: boolean;
  /** NSF2: init is called a second time and need not return; play interrupts it. */
  readonly initRunsOn: boolean;
  /** How loud a chip is to be against a 2A03 pulse, where the file says. */
  readonly decibels?: Readonly<Partial<Record<ExpansionChip, number>>>;
  /** In place of the VRC7's own sixteen instruments. */
  readonly vrc7Patches?: Uint8Array;
}

export interface NsfTrack {
  /** What init receives in A, from 0. */
  readonly song: number;
  readonly kind: "music" | "effect";
  readonly title: string | null;
  readonly artist: string | null;
  /** Playing time before the fade. */
  readonly seconds: number | null;
  readonly fadeSeconds: number | null;
}

/** An NSF, NSFe or NSF2 file. Plain data. */
export interface Nsf {
  readonly format: "nsf" | "nsfe" | "nsf2";
  /** Tags are empty where the file has none. */
  readonly title: string;
  readonly artist: string;
  readonly copyright: string;
  readonly program: NsfProgram;
  readonly initAddress: number;
  /** Null where NSF2 turns the play call off. */
  readonly playAddress: number | null;
  /** The region that the file prefers. */
  readonly region: Region;
  /** The regions that its init routine knows about. */
  readonly regions: readonly Region[];
  /** Microseconds between play calls; null for once a video frame. */
  readonly playMicroseconds: Readonly<Record<Region, number | null>>;
  /** Every song of the program, by its number. */
  readonly songs: readonly NsfTrack[];
  /** The songs as they are to be listed: a playlist may reorder, repeat or omit them. */
  readonly tracks: readonly NsfTrack[];
}
