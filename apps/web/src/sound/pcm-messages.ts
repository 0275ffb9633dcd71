export const PCM_PROCESSOR = "pcm-queue";

/** From the worker that makes the sound to the worklet. */
export type PcmCommand =
  | { readonly type: "samples"; readonly samples: Float32Array }
  /** Drops what is queued and counts from zero again. */
  | { readonly type: "flush"; readonly generation: number }
  /** No more is coming for now, so running dry is not an underrun. */
  | { readonly type: "end" };

export interface PcmProgress {
  /** How many flushes there have been. */
  readonly generation: number;
  /** Samples played since the last flush. */
  readonly played: number;
  /** Samples waiting. */
  readonly queued: number;
  /** Times that the queue has run dry while more was expected. */
  readonly underruns: number;
  /** The AudioContext's time at which sample number `played` goes out. */
  readonly time: number;
}
