import { poke } from "../../track/track.ts";
import type { Poke, Step } from "../../track/track.ts";
import type { Bench } from "./bench.ts";

/** One way to start the driver, which may turn out to be a track. */
export interface Attempt {
  readonly snapshot: Uint8Array;
  /** What the game had left in the sound registers. */
  readonly registers: readonly Poke[];
  readonly steps: readonly Step[];
  readonly play: readonly Step[];
  readonly frameHz?: number;
}

/** Where a tune's number may go: a register of the last call, or the address of a byte of RAM. */
export type Slot = "a" | "x" | "y" | number;

export const REGISTER_SLOTS: readonly Slot[] = ["a", "x", "y"];

export function withValue(attempt: Attempt, slot: Slot, value: number): Attempt {
  const { steps } = attempt;
  if (typeof slot === "number") {
    const others = steps.filter((step) => step.type === "call" || step.address !== slot);
    return { ...attempt, steps: [poke(slot, value), ...others] };
  }
  const last = steps.length - 1;
  return {
    ...attempt,
    steps: steps.map((step, index) => (index === last ? { ...step, [slot]: value } : step)),
  };
}

export function valueOf(bench: Bench, { snapshot, steps }: Attempt, slot: Slot): number {
  if (typeof slot !== "number") return steps.findLast((step) => step.type === "call")?.[slot] ?? 0;
  bench.load(snapshot);
  const poked = steps.find((step): step is Poke => step.type === "poke" && step.address === slot);
  return poked?.value ?? bench.machine.peek(slot);
}
