import type { Attempt, Slot } from "../trial/attempt.ts";
import { valueOf, withValue } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import type { Finds } from "../trial/finds.ts";
import type { Hearing } from "../trial/hearing.ts";
import { open } from "../trial/opening.ts";
import type { Opening, Reach } from "../trial/opening.ts";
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

/** Some slots of a try, and how to open it with another value in one of them. */
export interface Variation {
  /** The try as it stands, and the one whose slots hold its values. */
  readonly attempt: Attempt;
  readonly holder: Attempt;
  readonly slots: readonly Slot[];
  /** Those of the slots that may choose a tune by a chain of tests, with no table. */
  readonly choosers: readonly Slot[];
  /** A table that is not trusted may be one of speeds or tunings, so its tries have more to prove. */
  readonly trustsTables: boolean;
  open(variant: Attempt): Opening | null;
}

export interface Explored {
  /** The slots that index a table. */
  readonly selectors: readonly Slot[];
  readonly found: readonly Attempt[];
}

/** Sweeps the arguments of tries, never the same twice. */
export class Explorer {
  readonly bench: Bench;
  readonly finds: Finds;
  private readonly swept = new Set<string>();

  constructor(bench: Bench, finds: Finds) {
    this.bench = bench;
    this.finds = finds;
  }

  sweepSlots(
    attempt: Attempt,
    slots: readonly Slot[],
    choosers: readonly Slot[],
    reach: Reach,
    trustsTables = true,
  ): Explored {
    return this.vary({
      attempt,
      holder: attempt,
      slots,
      choosers,
      trustsTables,
      open: (variant) => open(this.bench, variant, reach),
    });
  }

  /** Where one slot indexes a table, the others say how to play, not what. */
  vary(variation: Variation): Explored {
    const { bench, finds, swept } = this;
    const { attempt, holder, slots, choosers } = variation;
    const sweeps = (bench.budget.exhausted ? [] : slots).map((slot) => {
      const from = valueOf(bench, holder, slot);
      const opener: Opener = (value) => variation.open(withValue(holder, slot, value));
      return { slot, from, sweep: new Sweep(bench, finds, opener, from) };
    });
    const indexes = sweeps.filter(
      ({ slot, sweep: { role } }) =>
        role === "index" || (role === "command" && (typeof slot !== "number" || choosers.includes(slot))),
    );
    const choices = sweeps.filter(({ slot, sweep }) => sweep.role === "choice" && choosers.includes(slot));
    const found: Attempt[] = [];
    for (const { from, sweep } of indexes.length > 0 ? indexes : choices) {
      if (swept.has(sweep.fingerprint)) continue;
      swept.add(sweep.fingerprint);
      const values = sweep.run(variation.trustsTables);
      if (values.size > 0) finds.arrange(new Map([...values, [attempt, from]]));
      found.push(...values.keys());
    }
    return { selectors: indexes.map(({ slot }) => slot), found };
  }
}
