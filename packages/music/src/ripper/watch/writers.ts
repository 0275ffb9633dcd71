import { ownWrites, standsAlone, writtenBy } from "./invocation.ts";
import type { Invocation, RamWrite } from "./invocation.ts";

/** A routine that leaves this share of the writing to one that it calls is only a wrapper. */
const WRAPPED_SHARE = 0.9;

/** Who writes to some part of RAM. */
export interface Writers {
  /** The routines whose job it is. */
  readonly routines: Invocation[];
  /** Stores in the middle of other code. */
  readonly stores: RamWrite[];
}

/**
 * Finds who writes to `state`, leaving out the invocations for which `isOwner` holds. A routine may set
 * `maxOtherBytes` other bytes, or twice as many as it sets of the state.
 */
export function findWriters(
  roots: readonly Invocation[],
  state: ReadonlySet<number>,
  isOwner: (invocation: Invocation) => boolean,
  maxOtherBytes = Infinity,
): Writers {
  const writers: Writers = { routines: [], stores: [] };
  const stateBytes = (written: Set<number>): number => [...written].filter((byte) => state.has(byte)).length;
  const callsOwner = (invocation: Invocation): boolean =>
    isOwner(invocation) || invocation.children.some(callsOwner);

  function visit(invocation: Invocation): void {
    if (isOwner(invocation)) return;
    const written = writtenBy(invocation);
    const count = stateBytes(written);
    if (count === 0) return;
    const { children } = invocation;
    const isWriter =
      standsAlone(invocation) &&
      written.size - count <= Math.max(maxOtherBytes, 2 * count) &&
      !callsOwner(invocation) &&
      !children.some((child) => child.returned && stateBytes(writtenBy(child)) >= WRAPPED_SHARE * count);
    if (isWriter) writers.routines.push(invocation);
    else {
      for (const write of ownWrites(invocation)) if (state.has(write.address)) writers.stores.push(write);
      children.forEach(visit);
    }
  }

  roots.forEach(visit);
  writers.routines.sort((a, b) => a.cycle - b.cycle);
  writers.stores.sort((a, b) => a.cycle - b.cycle);
  return writers;
}
