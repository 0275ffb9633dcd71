import type { Step } from "../../track/track.ts";
import { STOP_FRAMES, Tour } from "../game/tour.ts";
import type { Stop } from "../game/tour.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { lineage, standsAlone } from "../watch/invocation.ts";
import type { Invocation } from "../watch/invocation.ts";
import { agreementWith } from "./agreement.ts";
import type { Agreement } from "./agreement.ts";
import { Planner } from "./plans.ts";
import type { Plan } from "./plans.ts";

const TRACED_FRAMES = 30;
const COMPARED_FRAMES = 16 * STOP_FRAMES;
/** A plan must agree with the game for this long, and through this many changes, to be believed. */
const MIN_AGREED_FRAMES = 12;
const MIN_AGREED_CHANGES = 3;
/** Plans that agree nearly as long as the best are as good: the game may have added an effect. */
const NEARLY = 0.9;
/** A routine that does much more than this around the driver is part of the game. */
const WRAPPER_CYCLES = 1500;
/** Calls of play in one frame of the game. Anything near 1 is a game that sometimes runs late. */
const RATES = [1, 1 / 2, 2 / 3, 5 / 6, 6 / 5];

/** What a driver needs in each frame. */
export interface Play {
  /** The sound that it was found by, going on from there under the driver's own routines. */
  readonly running: Attempt;
  /** The places of those routines. */
  readonly places: ReadonlySet<number>;
  /** Ways to call them; the first depends the least on which banks are in view. */
  readonly choices: readonly (readonly Step[])[];
}

interface TestedPlan extends Agreement {
  readonly plan: Plan;
  readonly snapshot: Uint8Array;
}

/**
 * Finds the routines that make the sound at a stop. Each guess is run without
 * the game, and believed only as far as it writes what the game goes on to write.
 */
export function findPlay(tour: Tour, bench: Bench, stop: Stop): Play | null {
  const { game } = tour;
  const script = tour.handsOffAfter(stop);
  game.returnTo(stop);
  const reference = new Tour(game, script, stop.registers);
  reference.extend(COMPARED_FRAMES);
  const planner = new Planner(game.trace(stop, TRACED_FRAMES, script), TRACED_FRAMES, game.frameCycles);
  const plans = planner.plans();
  const memories = game.recall(stop, script);
  const agreements = plans.map((plan): TestedPlan => {
    const cycle = firstCycle(plan);
    const snapshot = memories(cycle);
    return {
      plan,
      snapshot,
      ...agreementWith(reference, bench, { snapshot, cycle, steps: [], play: plan.steps }),
    };
  });

  const longest = Math.max(...agreements.map(({ frames }) => frames));
  const believed = agreements.filter(
    ({ frames, changes, complete, survives }) =>
      survives &&
      (complete || frames >= Math.max(MIN_AGREED_FRAMES, NEARLY * longest)) &&
      changes >= MIN_AGREED_CHANGES,
  );
  const smallest = believed.find((agreement) => rateOf(agreement) === 1) ?? believed.at(0);
  if (!smallest) return null;
  const rate = rateOf(smallest);
  const wrappers = believed.filter((other) => rateOf(other) === rate && wraps(other.plan, smallest.plan));
  const core = wrappers.findLast(({ plan }) => boardWrites(plan) === boardWrites(smallest.plan)) ?? smallest;
  const switcher = wrappers.reduce(
    (most, next) => (boardWrites(next.plan) > boardWrites(most.plan) ? next : most),
    core,
  );
  // A wrapper that switches banks comes first: the bank that it picks may depend on the tune.
  const choices = [
    switcher.plan.steps,
    core.plan.steps,
    core.plan.bankedSteps ?? core.plan.steps,
    smallest.plan.steps,
  ];
  return {
    running: {
      snapshot: core.snapshot,
      registers: reference.registersAt(firstCycle(core.plan)),
      steps: [],
      play: core.plan.steps,
      frameHz: rate === 1 ? undefined : rate * game.machine.timing.frameHz,
    },
    choices: [...new Set(choices)],
    places: new Set([...core.plan.places, ...switcher.plan.places]),
  };
}

function firstCycle({ calls }: Plan): number {
  return calls[0].cycle;
}

function rateOf({ calls, frames }: Agreement): number {
  if (frames < COMPARED_FRAMES / 4) return 1;
  const miss = (rate: number): number => Math.abs(calls / frames / rate - 1) * (rate === 1 ? 1 : 8);
  return RATES.reduce((best, rate) => (miss(rate) < miss(best) ? rate : best));
}

function boardWrites({ calls }: Plan): number {
  return calls.reduce((sum, call) => sum + call.boardWrites, 0);
}

/** Whether a plan is one routine around another plan's. It is the better: it may also take requests and play effects. */
function wraps({ calls }: Plan, inner: Plan): boolean {
  const cycles = (some: readonly Invocation[]): number =>
    some.reduce((sum, { cycle, endCycle }) => sum + endCycle - cycle, 0);
  const [routine] = calls;
  return (
    calls.length === 1 &&
    standsAlone(routine) &&
    inner.calls.every((call) => lineage(call).some(({ place }) => place === routine.place)) &&
    cycles(calls) <= 2 * cycles(inner.calls) + WRAPPER_CYCLES
  );
}
