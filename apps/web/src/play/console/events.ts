import type { RollChannel } from "../../tracker/drawing/roll-layout.ts";

export type Motion = "stopped" | "playing" | "fast-forward" | "rewind";

/** What to store of a game in play. */
export interface Checkpoint {
  /** Null where the CPU has jammed, which nobody wants to come back to. */
  readonly state: Uint8Array | null;
  /** Null if it has not changed since the last checkpoint. */
  readonly battery: Uint8Array | null;
}

export interface LiveSound {
  /** Each channel's latest samples. */
  readonly scopes: readonly Float32Array[];
  readonly channels: readonly RollChannel[];
  /** The present, as the notes count frames, and how far they reach back from it. */
  readonly frame: number;
  readonly frames: number;
}

export interface Measurements {
  readonly framesPerSecond: number;
  /** The most sound that was waiting to be played; 0 while no device takes it. */
  readonly bufferedSeconds: number;
  readonly underruns: number;
}

/** What the console's worker tells the page unasked. */
export type ConsoleEvent =
  /** The page gives `rgba` back when it has drawn it. */
  | {
      readonly event: "picture";
      readonly rgba: ArrayBuffer;
      readonly frame: number;
      readonly live: LiveSound | null;
    }
  | { readonly event: "checkpoint"; readonly checkpoint: Checkpoint }
  | { readonly event: "measurements"; readonly measurements: Measurements }
  /** `address` is null when the CPU runs again. */
  | { readonly event: "jam"; readonly address: number | null }
  | { readonly event: "recording-full" };

export type Emit = (event: ConsoleEvent, transfer?: Transferable[]) => void;
