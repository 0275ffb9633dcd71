import type { Cartridge } from "@cartune/core/cartridge";
import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import type { NsfProgram } from "@cartune/files/nsf/nsf";
import type { RegisterLog } from "./register-log.ts";

/** The hardware and memory that a track runs on. */
export type MemoryImage =
  | { readonly type: "cartridge"; readonly cartridge: Cartridge }
  | { readonly type: "nsf"; readonly program: NsfProgram };

/** A CPU write from outside the program, which takes no time. */
export interface Poke {
  readonly type: "poke";
  readonly address: number;
  readonly value: number;
}

/** A subroutine call. Registers that are not given are 0. */
export interface Call {
  readonly type: "call";
  readonly address: number;
  readonly a?: number;
  readonly x?: number;
  readonly y?: number;
}

export type Step = Poke | Call;

/** How a track was found. */
export type TrackOrigin = "driver" | "nsf" | "ripped" | "named" | "captured";

/** One tune or effect: all that is needed to play it. Plain data, so it can be sent to a worker. */
export interface Track {
  /** From 1, in its soundtrack. */
  readonly number: number;
  readonly kind: "music" | "effect";
  readonly title: string;
  readonly origin: TrackOrigin;
  readonly region: Region;
  readonly image: MemoryImage;
  /** From `Machine.captureMemory`. Without it, memory is as at power-on. */
  readonly snapshot?: Uint8Array;
  /** Frame 0, run once with the 2A03's first four channels enabled and silent. */
  readonly start: readonly Step[];
  /** Run in each later frame. */
  readonly play: readonly Step[];
  /** Frames a second; the region's video rate unless given. */
  readonly frameHz?: number;
  /** A routine that runs on after the start, and which the play steps interrupt. */
  readonly background?: Call;
  /**
   * A captured track has no steps: these writes are replayed, each at its cycle. Its image is an NSF
   * program that names the chips and holds the DPCM bytes; writes to $5FF8-$5FFF switch their banks.
   */
  readonly recording?: RegisterLog;
  /** Where it differs from the soundtrack's. */
  readonly artist?: string;
  /** The playing time before the fade, where a tag or playlist states it. */
  readonly statedSeconds?: number;
  readonly statedFadeSeconds?: number;
}

/** A track that has no place in a soundtrack yet. */
export type UnnumberedTrack = Omit<Track, "number">;

export function poke(address: number, value: number): Poke {
  return { type: "poke", address, value };
}

export function call(address: number, registers: Pick<Call, "a" | "x" | "y"> = {}): Call {
  return { type: "call", address, ...registers };
}

/** Frames a second. Sound begins with frame 1, so frame n begins at `(n - 1) / frameRate` seconds. */
export function frameRate(track: Pick<Track, "frameHz" | "region">): number {
  return track.frameHz ?? TIMINGS[track.region].frameHz;
}
