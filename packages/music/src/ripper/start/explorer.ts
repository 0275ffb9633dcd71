import type { Attempt, Slot } from "../trial/attempt.ts";
import { valueOf, withValue } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import type { Finds, Standing, Verdict } from "../trial/finds.ts";
import type { Hearing } from "../trial/hearing.ts";
import { open } from "../trial/opening.ts";
import type { Reach } from "../trial/opening.ts";
import { Sweep } from "../trial/sweep.ts";
import type { Opener } from "../trial/sweep.ts";

const OPENING_FRAMES = { least: 3, most: 90 };
/** One tune may take longer to start than another, but not by much. */
const START_SLACK = { factor: 4, cycles: 20_000 };

export const USUAL_REACH: Reach = { startCycles: START_SLACK.cycles, frames: 6 };

/** How far to follow the siblings of a try that has been heard. */
export function reachOf({ startCycles, delay }: Hearing): Reach {
  return {
    startCycles: START_SLACK.factor * startCycles + START_SLACK.cycles,
    frames: Math.min(OPENING_FRAMES.least + delay, OPENING_FRAMES.most),
  };
}

/** Offers tries to the finds, and sweeps their arguments, never the same twice. */
export class Explorer {
  readonly bench: Bench;
  readonly finds: Finds;
  private readonly swept = new Map<string, Sweep>();
  private searches = 0;

  constructor(bench: Bench, finds: Finds) {
    this.bench = bench;
    this.finds = finds;
  }

  offer(attempt: Attempt, hearing: Hearing, standing: Standing, captured = false): Verdict {
    return this.finds.offer({ attempt, captured, order: [this.searches++, 0] }, hearing, standing);
  }

  /** Sweeps each slot of a try. Returns those that index a table. */
  sweepSlots(attempt: Attempt, slots: readonly Slot[], reach: Reach): Slot[] {
    const { bench } = this;
    return slots.filter((slot) => {
      const opener: Opener = (value) => open(bench, withValue(attempt, slot, value), reach);
      return this.sweep(attempt, opener, valueOf(bench, attempt, slot)).indexes;
    });
  }

  /** `attempt` is the try for the value `from`. */
  sweep(attempt: Attempt, opener: Opener, from: number): Sweep {
    const search = this.searches++;
    const sweep = new Sweep(this.bench, this.finds, opener, search);
    if (this.bench.budget.exhausted) return sweep;
    const fingerprint = sweep.fingerprint();
    const earlier = this.swept.get(fingerprint);
    if (earlier) return earlier;
    this.swept.set(fingerprint, sweep);
    sweep.run(from);
    if (sweep.found.length > 0) this.finds.place(attempt, [search, from]);
    return sweep;
  }
}
