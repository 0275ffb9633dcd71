import type { Call } from "../../track/track.ts";
import { REGISTER_SLOTS, valueOf, withValue } from "../trial/attempt.ts";
import type { Attempt, Slot } from "../trial/attempt.ts";
import { hear } from "../trial/hearing.ts";
import { open } from "../trial/opening.ts";
import type { Opening, Reach } from "../trial/opening.ts";
import { RamUse } from "../trial/ram-use.ts";
import { RomUse } from "../trial/rom-use.ts";
import { approaches, callSites } from "./call-sites.ts";
import type { Caller } from "./cues.ts";
import type { Explorer } from "./explorer.ts";
import { runUpTo } from "./lead-in.ts";

const MAX_SITES = 48;
/** Of the RAM that a lead-in reads, the last bytes are the likeliest to choose the tune. */
const MAX_RAM_SLOTS = 6;

/** A routine that is known to start tunes. */
export interface Starter {
  readonly attempt: Attempt;
  /** The slots that number its tunes. */
  readonly selectors: readonly Slot[];
  readonly reach: Reach;
}

/**
 * Finds the tunes that no number reaches: those given by a pointer, or kept in another block or bank. The game's
 * own code knows them, so it is run from each place that leads to a routine, with other values in what it reads.
 */
export class OtherBlocks {
  private readonly explorer: Explorer;
  private readonly starter: Starter;
  private readonly ownBlock: number;
  private readonly offered = new Set<number>();

  constructor(explorer: Explorer, starter: Starter) {
    this.explorer = explorer;
    this.starter = starter;
    this.ownBlock = this.blockOf(starter.attempt);
  }

  /** The first caller is the starter itself, or a routine that sets it up; `then` is what has to follow that. */
  search(callers: readonly Caller[], then: readonly Call[]): void {
    const { bench } = this.explorer;
    const { attempt } = this.starter;
    const [{ call: target }, ...outer] = callers;
    for (const caller of outer)
      this.follow({ ...attempt, snapshot: caller.memory(), steps: [caller.call] }, target, then);

    bench.load(attempt.snapshot);
    const sites = callSites(bench.machine);
    const routes = callers
      .flatMap(({ call }) =>
        (sites.get(call.address) ?? []).map((site) => ({ call, from: approaches(bench.machine, site) })),
      )
      .slice(0, MAX_SITES);
    for (const { call, from } of routes)
      from.some((address) => this.follow({ ...attempt, steps: [{ ...call, address }] }, target, then));
  }

  /** Returns whether the lead-in reaches the target. */
  private follow(leadIn: Attempt, target: Call, then: readonly Call[]): boolean {
    const { explorer } = this;
    const { bench } = explorer;
    if (bench.budget.exhausted) return true;
    const inputs = new RamUse(bench.machine);
    if (!runUpTo(bench, leadIn, target.address, inputs)) return false;
    const first = this.open(leadIn, target, then);
    if (!first) return true;

    const found = this.isNew(first) ? [first.attempt] : [];
    const slots = [...REGISTER_SLOTS, ...[...inputs.inputs].slice(-MAX_RAM_SLOTS)];
    const opener = (variant: Attempt): Opening | null => this.open(variant, target, then);
    found.push(
      ...explorer.vary({
        attempt: first.attempt,
        holder: leadIn,
        slots,
        choosers: slots,
        trustsTables: false,
        open: opener,
      }).found,
    );
    for (const attempt of found) explorer.sweepSlots(attempt, this.starter.selectors, [], this.starter.reach);
    return true;
  }

  /** Whatever arrives at the starter's own block counts as its own tune: that table has been swept to its end. */
  private open(leadIn: Attempt, target: Call, then: readonly Call[]): Opening | null {
    const { bench } = this.explorer;
    const { starter } = this;
    const use = new RomUse(bench.machine);
    const arrival = runUpTo(bench, leadIn, target.address, use);
    if (!arrival) return null;
    const attempt = {
      ...leadIn,
      snapshot: arrival.snapshot,
      steps: [arrival.call, ...then],
    };
    const known = this.blockOf(attempt) === this.ownBlock;
    return open(bench, known ? starter.attempt : attempt, starter.reach, use);
  }

  private isNew({ attempt, signature, survives }: Opening): boolean {
    const { explorer } = this;
    if (!survives || attempt === this.starter.attempt || this.offered.has(signature)) return false;
    this.offered.add(signature);
    return explorer.finds.offer(attempt, hear(explorer.bench, attempt), "guessed") === "new";
  }

  private blockOf(attempt: Attempt): number {
    const { bench } = this.explorer;
    const { attempt: heard, selectors, reach } = this.starter;
    const numbered = selectors.reduce(
      (other, slot) => withValue(other, slot, valueOf(bench, heard, slot)),
      attempt,
    );
    return open(bench, numbered, reach).signature;
  }
}
