import { call } from "../../track/track.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { placeOf } from "../watch/address-space.ts";
import { callSites } from "./call-sites.ts";
import type { DriverState } from "./driver-state.ts";

/** A driver's entries lie within this many bytes of the code that it runs in each frame. */
const DRIVER_REACH = 0x600;
const MAX_CYCLES = 20_000;
/** A tune sets up several channels. */
const MIN_CHANGED_BYTES = 3;
const FIRST_NUMBERS = [0, 1];

/** Calls of the driver's entries that the game was not seen to use, and that set much of its state. */
export function unheardStarters(
  bench: Bench,
  state: DriverState,
  base: Attempt,
  code: Uint8Array,
  playCode: readonly number[],
): Attempt[] {
  const { machine } = bench;
  bench.load(base.snapshot);
  const isNear = (address: number): boolean =>
    playCode.some((place) => Math.abs(place - placeOf(machine, address)) <= DRIVER_REACH);
  const entries = [...callSites(machine)]
    .filter(([target, sites]) => !code[placeOf(machine, target)] && isNear(target) && !sites.every(isNear))
    .map(([target]) => target);
  return entries.flatMap((address) =>
    FIRST_NUMBERS.map((number) => ({
      ...base,
      steps: [call(address, { a: number, x: number, y: number })],
    })).filter(({ snapshot, steps }) => {
      bench.load(snapshot);
      return bench.run(steps, MAX_CYCLES) && state.differencesFrom(snapshot).length >= MIN_CHANGED_BYTES;
    }),
  );
}
