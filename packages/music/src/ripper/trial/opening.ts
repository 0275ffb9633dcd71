import type { Attempt } from "./attempt.ts";
import type { Bench } from "./bench.ts";
import { Checksum } from "./checksum.ts";
import { RamUse } from "./ram-use.ts";
import { RomUse } from "./rom-use.ts";
import type { RomRead } from "./rom-use.ts";

/** How much of a try is enough to see where it is going. */
export interface Reach {
  readonly startCycles: number;
  readonly frames: number;
}

/** The start of a try and its first few frames. */
export interface Opening {
  readonly attempt: Attempt;
  readonly survives: boolean;
  readonly reads: readonly RomRead[];
  /** Equal for tries that read the same data and make the same sound. */
  readonly signature: number;
}

/** `use` may hold the reads of whatever led up to the attempt. */
export function open(bench: Bench, attempt: Attempt, reach: Reach, use = new RomUse(bench.machine)): Opening {
  const checksum = new Checksum();
  const earlier = use.ordered.length;
  bench.load(attempt.snapshot);
  bench.watch(use);
  bench.machine.onSoundWrite = (_cycle, address, value) => checksum.add((address << 8) | value);
  const survives = runOpening(bench, attempt, reach);
  for (const { place } of use.ordered.slice(earlier)) checksum.add(place);
  return { attempt, survives, reads: use.ordered, signature: checksum.value };
}

/** The variables that decide how a try opens. */
export function inputsOfOpening(bench: Bench, attempt: Attempt, reach: Reach): number[] {
  const use = new RamUse(bench.machine);
  bench.load(attempt.snapshot);
  bench.watch(use);
  runOpening(bench, attempt, reach);
  return [...use.inputs].filter((address) => !use.unpacked.has(address));
}

function runOpening(bench: Bench, { steps, play }: Attempt, { startCycles, frames }: Reach): boolean {
  if (!bench.run(steps, startCycles)) return false;
  for (let frame = 0; frame < frames; frame++) if (!bench.playFrame(play)) return false;
  return true;
}
