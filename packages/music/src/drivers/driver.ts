import type { Region } from "@cartune/core/timing";
import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import type { ElementKey, KeyedScore } from "../score/score-builder.ts";
import type { ElementId, Score } from "../score/score.ts";
import type { Timeline, TrackLength } from "../timeline/timeline.ts";
import type { Step, UnnumberedTrack } from "../track/track.ts";
import type { Verdict } from "../verify/verdict.ts";
import type { Stage } from "./performance/stage.ts";
import type { Rom } from "./scanning/rom.ts";
import type { SoundMemory } from "./scanning/sound-memory.ts";

/** A sound driver that is known by its code. */
export interface Driver {
  readonly name: string;
  /** Games edit its source, so nothing is believed of a build until its own code has agreed. */
  readonly oftenEdited: boolean;
  /** Every tune and effect of every copy of the driver. */
  scan(rom: Rom, region: Region): Piece[];
}

/** A tune or an effect, as a scanner finds it. */
export interface Piece {
  readonly kind: "music" | "effect";
  /** Null where the cartridge gives no clue. */
  readonly title: string | null;
  readonly memory: SoundMemory;
  readonly chips?: readonly ExpansionChip[];
  readonly start: readonly Step[];
  readonly play: readonly Step[];
  /** Null for a build whose data the decoder does not know. */
  readonly reading: Reading | null;
}

/** How to read a piece without running the cartridge's code. */
export interface Reading {
  /** The same object for all pieces that share their data. */
  readonly score: () => KeyedScore;
  /** The piece's own element. */
  readonly key: ElementKey;
  sequencer(stage: Stage): Sequencer;
}

/** Performs a piece from its start, and tells its stage what happens. */
export interface Sequencer {
  playFrame(): void;
}

export interface Decoded {
  readonly score: Score;
  /** The tune or effect. */
  readonly element: ElementId;
  /** Null where the notes are better transcribed. */
  readonly timeline: Timeline | null;
}

/** A track that a driver found. Each method does its work when first called. */
export interface DriverTrack {
  readonly driver: string;
  readonly track: UnnumberedTrack;
  /** Null where the length has to be measured by playing. */
  length(): TrackLength | null;
  /** Null where the cartridge's own code does not play what the decoder reads. */
  decode(): Decoded | null;
  verify(): Verdict;
}
