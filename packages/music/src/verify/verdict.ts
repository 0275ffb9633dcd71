import type { Place } from "../score/score.ts";

export interface RegisterWrite {
  readonly address: number;
  readonly value: number;
}

/** The first write on which a sequencer and the cartridge's own code disagree. */
export interface Difference {
  readonly frame: number;
  /** Null for a register that all channels share. */
  readonly channel: string | null;
  /** The event that the channel read last. */
  readonly source: Place | null;
  /** Null where that side wrote nothing more in the frame. */
  readonly sequencer: RegisterWrite | null;
  readonly code: RegisterWrite | null;
}

/** The result of playing a track both ways. */
export type Verdict =
  | { readonly type: "same"; readonly frames: number; readonly writes: number }
  | ({ readonly type: "different" } & Difference)
  /** The two agree until the channel comes to data that cannot be played. */
  | {
      readonly type: "damaged";
      readonly frame: number;
      readonly channel: string;
      readonly source: Place;
      readonly text: string;
    }
  /** The cartridge's code jammed or did not return. */
  | { readonly type: "crashed"; readonly text: string }
  /** No decoder knows this build's data. */
  | { readonly type: "undecoded" };
