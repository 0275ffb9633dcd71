import { call } from "../../track/track.ts";
import type { Call, Step } from "../../track/track.ts";
import type { Bench } from "../trial/bench.ts";
import type { ProgramListener } from "../watch/watcher.ts";

/** A lead-in that takes longer is waiting for the picture, which never comes. */
const MAX_CYCLES = 24_000;
const SLICE_CYCLES = 400;

/** The moment at which the game's code calls a routine. */
export interface Arrival {
  readonly snapshot: Uint8Array;
  readonly call: Call;
}

/**
 * Runs game code until it reaches `target`, so that the code itself picks the arguments, banks and data.
 * It need never return, since only the arrival is kept.
 */
export function runUpTo(
  bench: Bench,
  { snapshot, steps }: { readonly snapshot: Uint8Array; readonly steps: readonly Step[] },
  target: number,
  listener: ProgramListener,
): Arrival | null {
  const { machine } = bench;
  let arrival: Arrival | null = null;
  bench.load(snapshot);
  bench.watch({
    instruction(pc, opcode) {
      const { a, x, y } = machine.cpu;
      if (pc === target) arrival ??= { snapshot: machine.captureMemory(), call: call(target, { a, x, y }) };
      if (!arrival) listener.instruction(pc, opcode);
    },
    read: (address, byPointer) => arrival ?? listener.read(address, byPointer),
    write: (address, value) => arrival ?? listener.write(address, value),
    interrupt: () => undefined,
  });
  let finished = bench.run(steps, SLICE_CYCLES);
  for (
    let cycles = 0;
    !finished && !arrival && !machine.cpu.jammed && cycles < MAX_CYCLES;
    cycles += SLICE_CYCLES
  )
    finished = bench.resume(SLICE_CYCLES);
  return arrival;
}
