import type { Step } from "../../track/track.ts";
import { NO_BUTTONS } from "../game/button-script.ts";
import type { Game } from "../game/game.ts";
import { STOP_FRAMES, Tour } from "../game/tour.ts";
import type { Stop } from "../game/tour.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { standsAlone } from "../watch/invocation.ts";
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
/** Calls of play in one frame of the game. Anything near 1 is a game that sometimes runs late. */
const RATES = [1, 1 / 2, 2 / 3, 5 / 6, 6 / 5];

/** What a driver needs in each frame. */
export interface Play {
  /** The sound that it was found by, going on from there under the fewest routines that will do. */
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
export function findPlay(game: Game, bench: Bench, stop: Stop): Play | null {
  game.returnTo(stop);
  const reference = new Tour(game, NO_BUTTONS, stop.registers);
  reference.extend(COMPARED_FRAMES);
  const planner = new Planner(game.trace(stop, TRACED_FRAMES, NO_BUTTONS), TRACED_FRAMES, game.frameCycles);
  const plans = planner.plans();
  const memories = game.recall(stop, NO_BUTTONS);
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
    ({ frames, changes, survives }) =>
      survives && frames >= Math.max(MIN_AGREED_FRAMES, NEARLY * longest) && changes >= MIN_AGREED_CHANGES,
  );
  const core = believed.find((agreement) => rateOf(agreement) === 1) ?? believed.at(0);
  if (!core) return null;
  const rate = rateOf(core);
  return {
    running: {
      snapshot: core.snapshot,
      registers: reference.registersAt(firstCycle(core.plan)),
      steps: [],
      play: core.plan.steps,
      frameHz: rate === 1 ? undefined : rate * game.machine.timing.frameHz,
    },
    choices: choicesAround(core, believed),
    places: core.plan.places,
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

/** A wrapper that switches banks comes first: the bank that it picks may depend on the tune. */
function choicesAround(core: TestedPlan, believed: readonly TestedPlan[]): (readonly Step[])[] {
  const boardWrites = ({ calls }: Plan): number => calls.reduce((sum, call) => sum + call.boardWrites, 0);
  const wrappers = believed
    .filter((other) => rateOf(other) === rateOf(core))
    .map(({ plan }) => plan)
    .filter((plan) => plan.calls.every(standsAlone) && boardWrites(plan) > boardWrites(core.plan));
  const most = Math.max(...wrappers.map(boardWrites));
  const wrapper = wrappers.find((plan) => boardWrites(plan) === most);
  return [wrapper?.steps, core.plan.steps, core.plan.bankedSteps].filter((steps) => !!steps);
}
