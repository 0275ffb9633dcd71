import { call } from "../../track/track.ts";
import type { Call, Step } from "../../track/track.ts";
import { spread } from "../game/passages.ts";
import { STOP_FRAMES } from "../game/tour.ts";
import type { Stop, Tour } from "../game/tour.ts";
import { agreementWith } from "../play/agreement.ts";
import type { Play } from "../play/find-play.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { lineage, standsAlone, walk, writtenBy } from "../watch/invocation.ts";
import type { Invocation, RamWrite } from "../watch/invocation.ts";
import { findWriters } from "../watch/writers.ts";
import type { DriverState } from "./driver-state.ts";

/** A routine may begin just before a stop. */
const TRACED_FRAMES = STOP_FRAMES + 2;
/** How many stretches are traced: the first that play cannot explain, those it explains least, and any others. */
const STRETCHES = { first: 4, largest: 10, other: 10 };
/** Whoever sets no more of the state than this is posting a request. */
const MAX_REQUEST_BYTES = 4;
/** A routine that sets more bytes than this beside the state belongs to the game. */
const MAX_OTHER_BYTES = 16;
const BANK_SWITCH_CYCLES = 90;
const MAX_CALLERS = 3;

/** A routine on the way to a cue. */
export interface Caller {
  readonly call: Call;
  readonly standsAlone: boolean;
  readonly written: ReadonlySet<number>;
  /** Memory as it began. */
  memory(): Uint8Array;
}

/** Something that the game did to its driver, ready to be done again. */
export interface Cue {
  readonly attempt: Attempt;
  /** The routine that it called, then those that called that. Empty where it only stored some bytes. */
  readonly callers: readonly Caller[];
  /** The few bytes that may be a request. */
  readonly request: readonly number[];
  /** How many bytes of the state it set. */
  readonly size: number;
  /** The last stop before it. */
  readonly stop: Stop;
}

/** Finds where the game starts its tunes and effects. Tracing is slow, so only telling stretches are traced. */
export class CueFinder {
  private readonly tour: Tour;
  private readonly bench: Bench;
  private readonly play: Play;
  private readonly state: DriverState;
  private readonly seen = new Set<string>();

  constructor(tour: Tour, bench: Bench, play: Play, state: DriverState) {
    this.tour = tour;
    this.bench = bench;
    this.play = play;
    this.state = state;
  }

  /** In the order of the game, with no repeats. */
  *cues(): Generator<Cue> {
    for (const stop of this.tellingStops()) if (!this.bench.budget.exhausted) yield* this.cuesAfter(stop);
  }

  private tellingStops(): Stop[] {
    const stretches = this.tour.stops
      .map((stop) => ({ stop, bytes: this.state.unexplained(this.tour, stop) }))
      .filter(({ bytes }) => bytes.length > 0);
    const largest = stretches.toSorted((a, b) => b.bytes.length - a.bytes.length);
    const kinds = new Map(largest.slice(STRETCHES.largest).map((stretch) => [stretch.bytes.join(), stretch]));
    const chosen = new Set([
      ...stretches.slice(0, STRETCHES.first),
      ...largest.slice(0, STRETCHES.largest),
      ...spread([...kinds.values()], STRETCHES.other),
    ]);
    return stretches.filter((stretch) => chosen.has(stretch)).map(({ stop }) => stop);
  }

  *cuesAfter(stop: Stop): Generator<Cue> {
    const { game, script } = this.tour;
    const { roots } = game.trace(stop, TRACED_FRAMES, script);
    const recall = game.recall(stop, script);
    const isPlay = ({ place, kind }: Invocation): boolean => kind !== "main" && this.play.places.has(place);
    const { routines, stores } = findWriters(roots, this.state.inputs, isPlay, MAX_OTHER_BYTES);
    const ends = [roots[0].endCycle];
    walk(roots, (invocation) => !(isPlay(invocation) && ends.push(invocation.cycle)));
    const news = withoutConstantStores(stores);

    let from = 0;
    for (const end of ends.sort((a, b) => a - b)) {
      const between = <Event extends { cycle: number }>(events: readonly Event[]): Event[] =>
        events.filter(({ cycle }) => cycle >= from && cycle < end);
      const posted = between(news);
      const writes = [...posted];
      for (const routine of between(routines)) {
        const own = this.stateWrites(routine);
        // The game notes its present bank in a byte or two, which play's wrapper reads to switch back.
        if (routine.boardWrites > 0 && routine.endCycle - routine.cycle < BANK_SWITCH_CYCLES) continue;
        writes.push(...own);
        if (addressesOf(own).length <= MAX_REQUEST_BYTES) posted.push(...own);
        if (!this.isNew(`${routine.place} ${JSON.stringify(routine.registers)}`, own)) continue;
        const callers = callersOf(routine, recall);
        yield {
          attempt: this.attemptAt(routine.cycle, recall, [callers[0].call]),
          callers,
          request: [],
          size: addressesOf(own).length,
          stop,
        };
      }
      from = end;
      if (writes.length === 0 || !this.isNew("stores", writes)) continue;
      // The last are taken: before them the game may have cleared its memory.
      const request = addressesOf(posted.toReversed()).slice(0, MAX_REQUEST_BYTES);
      yield {
        attempt: this.attemptAt(end, recall, []),
        callers: [],
        request,
        size: addressesOf(writes).length,
        stop,
      };
    }
  }

  private stateWrites({ log, from, to }: Invocation): RamWrite[] {
    return log.addresses
      .slice(from, to)
      .map((address, index) => ({
        address,
        value: log.values[from + index],
        cycle: log.cycles[from + index],
      }))
      .filter(({ address, value }) => value >= 0 && this.state.inputs.has(address));
  }

  private isNew(writer: string, writes: readonly RamWrite[]): boolean {
    const key = `${writer} ${writes.map(({ address, value }) => `${address}=${value}`).join()}`;
    return !this.seen.has(key) && !!this.seen.add(key);
  }

  /** With the way of calling play that agrees best with what the game went on to do. */
  private attemptAt(cycle: number, recall: (cycle: number) => Uint8Array, steps: readonly Step[]): Attempt {
    const { tour, bench } = this;
    const { choices, running } = this.play;
    const snapshot = recall(cycle);
    const scores = choices.map((play) => {
      if (choices.length === 1) return 0;
      const { frames, survives } = agreementWith(tour, bench, { snapshot, cycle, steps, play });
      return survives ? frames : -1;
    });
    const play = choices[scores.indexOf(Math.max(...scores))];
    return { ...running, snapshot, registers: tour.registersAt(cycle), steps, play };
  }
}

/** A byte that the game sets all the time, such as its frame counter, starts nothing. */
function withoutConstantStores(stores: readonly RamWrite[]): RamWrite[] {
  const counts = new Map<number, number>();
  for (const { address } of stores) counts.set(address, (counts.get(address) ?? 0) + 1);
  return stores.filter(({ address }) => (counts.get(address) ?? 0) < STOP_FRAMES / 2);
}

function addressesOf(writes: readonly RamWrite[]): number[] {
  return [...new Set(writes.map(({ address }) => address))];
}

function callersOf(routine: Invocation, recall: (cycle: number) => Uint8Array): Caller[] {
  return lineage(routine)
    .filter(({ kind }) => kind === "routine")
    .slice(0, 1 + MAX_CALLERS)
    .map((invocation) => {
      const { address, registers, cycle } = invocation;
      return {
        call: call(address, registers),
        standsAlone: standsAlone(invocation),
        written: writtenBy(invocation),
        memory: () => recall(cycle),
      };
    });
}
