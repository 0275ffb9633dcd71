import type { Step } from "../../track/track.ts";
import type { Tour } from "../game/tour.ts";
import { START_CYCLES } from "../trial/bench.ts";
import type { Bench } from "../trial/bench.ts";
import { isToneRegister } from "../watch/address-space.ts";

const MAX_CALLS = 480;

/** How long some steps wrote what the game wrote. */
export interface Agreement {
  /** In the game's frames. */
  readonly frames: number;
  /** In runs of the play steps. */
  readonly calls: number;
  /** Those of the runs that brought something new. */
  readonly changes: number;
  /** It made every write. */
  readonly complete: boolean;
  readonly survives: boolean;
}

export interface Replay {
  readonly snapshot: Uint8Array;
  /** The cycle of the tour at which the snapshot was taken. */
  readonly cycle: number;
  readonly steps: readonly Step[];
  readonly play: readonly Step[];
}

/** Runs steps without the game. Only the order of the writes counts, as a game may drop a frame. */
export function agreementWith(tour: Tour, bench: Bench, { snapshot, cycle, steps, play }: Replay): Agreement {
  const expected = tour.toneWrites(cycle);
  const seen = new Set<number>();
  let [agreed, calls, frame, changes] = [0, 0, 0, 0];
  let agrees = true;
  bench.load(snapshot);
  bench.machine.onSoundWrite = (_cycle, address, value) => {
    if (!agrees || !isToneRegister(address)) return;
    agrees = expected[agreed]?.address === address && expected[agreed].value === value;
    if (!agrees) return;
    agreed++;
    calls = frame;
    seen.add((address << 8) | value);
  };
  let survives = bench.run(steps, START_CYCLES);
  for (; survives && agrees && frame < MAX_CALLS; frame++) {
    const known = seen.size;
    survives = bench.playFrame(play);
    if (seen.size > known) changes++;
  }
  const frames = agreed === 0 ? 0 : (expected[agreed - 1].cycle - cycle) / tour.game.frameCycles;
  return { frames, calls, changes, complete: agreed === expected.length, survives };
}
