/** How long a track is. Times count from frame 1 and need not be whole frames. */
export type TrackLength =
  | { readonly type: "loops"; readonly introSeconds: number; readonly loopSeconds: number }
  | { readonly type: "ends"; readonly seconds: number }
  /** Neither a loop nor an end was found in `seconds`. `problem` says so where the track's code failed. */
  | { readonly type: "unknown"; readonly seconds: number; readonly problem?: string };

export interface Note {
  /** The play call that starts it, counted as in the register log. */
  readonly frame: number;
  /** Frames until it is silenced or the next note starts; at least 1. */
  readonly frames: number;
  /** Its row, from 0, and its length in rows; at least 1. */
  readonly tick: number;
  readonly ticks: number;
  /** The timer value as it starts. Noise: the period index, 0-15. DMC: the rate index. */
  readonly period: number;
  /** The nearest MIDI note (69 is A4); null on an unpitched channel. */
  readonly midi: number | null;
  /** Semitones away from `midi`, one value a frame. The last value holds; empty means 0. */
  readonly pitch: readonly number[];
  /** Level from 0 to 15, one value a frame. The last value holds; never empty. */
  readonly volume: readonly number[];
  /** Pulse duty, noise mode, FM patch or sample address as it starts. */
  readonly timbre?: number;
  /** Decoded only: the id of the score element that plays it. */
  readonly element?: number;
  /** Decoded only: the ids of the instrument and envelopes that shape it. */
  readonly uses?: readonly number[];
}

/** A score element other than a note, at the tick when a channel reads it. */
export interface ScoreMark {
  readonly tick: number;
  readonly element: number;
}

export interface TimelineChannel {
  /** As the player names it: `pulse1`, `pulse2`, `triangle`, `noise`, then `dmc` and expansion channels. */
  readonly name: string;
  readonly pitched: boolean;
  readonly notes: readonly Note[];
  /** Commands, rests and ties, in order. Empty when transcribed. */
  readonly commands: readonly ScoreMark[];
  /** Each section or pattern as the channel enters it. Empty when transcribed. */
  readonly sections: readonly ScoreMark[];
}

export interface TempoChange {
  readonly tick: number;
  /** The exact mean, such as 256 / 47, where `tickFrames` has whole frames. */
  readonly framesPerTick: number;
}

export interface BeatGrid {
  readonly ticksPerBeat: number;
  readonly beatsPerBar: number;
  /** The first tick on which a bar begins. */
  readonly firstBarTick: number;
}

/** Notes in time, over the intro and one loop or up to the end. Plain data. */
export interface Timeline {
  readonly source: "decoded" | "transcribed";
  readonly frameHz: number;
  readonly length: TrackLength;
  /** The frame of each tick, and one more entry for the tick after the last. */
  readonly tickFrames: readonly number[];
  /** The tick that follows the last one; null for a track that does not loop. */
  readonly loopTick: number | null;
  /** In order; the first is at tick 0. */
  readonly tempos: readonly TempoChange[];
  readonly beat: BeatGrid;
  readonly channels: readonly TimelineChannel[];
}
