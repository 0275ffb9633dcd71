import { call } from "../../track/track.ts";
import type { Step } from "../../track/track.ts";
import type { Trace } from "../watch/call-tracer.ts";
import { inputsOf, lineage, standsAlone, walk } from "../watch/invocation.ts";
import type { Invocation, RamWrite } from "../watch/invocation.ts";
import { findWriters } from "../watch/writers.ts";
import { countSteps, interruptSteps } from "./stubs.ts";

/** What runs in fewer of the frames than this is not part of the driver's routine. */
const REGULAR_SHARE = 0.4;
/** How far back the routines that prepare what the next ones read are followed. */
const FEEDER_ROUNDS = 2;
const MAX_CALLS = 16;
/** A multiple of the five writes that MMC1 takes for one register. */
const MAX_BANK_WRITES = 40;

/** A guess at what has to run in each frame. */
export interface Plan {
  /** The places of its routines. */
  readonly places: ReadonlySet<number>;
  /** Their invocations in one typical frame. */
  readonly calls: readonly Invocation[];
  readonly steps: readonly Step[];
  /** The same, with the writes to the board that the game makes before each call; null if it makes none. */
  readonly bankedSteps: readonly Step[] | null;
}

/** Makes guesses from a trace of some frames with music, the smallest first. */
export class Planner {
  private readonly trace: Trace;
  private readonly frames: number;
  private readonly frameCycles: number;

  constructor(trace: Trace, frames: number, frameCycles: number) {
    this.trace = trace;
    this.frames = frames;
    this.frameCycles = frameCycles;
  }

  plans(): Plan[] {
    const seeds = [...this.commonCallers().map((place) => new Set([place])), this.separateWriters()];
    const plain = seeds.map((places) => this.plan(places, []));
    const fed = seeds.map((places) => this.withFeeders(places));
    const distinct = new Map<string, Plan>();
    for (const plan of [...plain, ...fed]) if (plan) distinct.set(JSON.stringify(plan.steps), plan);
    const entersHandler = ({ calls }: Plan): number => Number(calls.some(({ kind }) => kind === "interrupt"));
    return [...distinct.values()].sort((a, b) => entersHandler(a) - entersHandler(b));
  }

  /** The routines under which most of the tone writes are made, the innermost first. */
  private commonCallers(): number[] {
    const { roots } = this.trace;
    const total = roots.reduce((sum, { toneWrites }) => sum + toneWrites, 0);
    const routines = new Map<number, { writes: number; depth: number }>();
    walk(roots, (invocation) => {
      const { place, toneWrites, returned } = invocation;
      const writes = (routines.get(place)?.writes ?? 0) + toneWrites;
      if (toneWrites > 0 && returned) routines.set(place, { writes, depth: lineage(invocation).length });
      return toneWrites > 0;
    });
    return [...routines]
      .filter(([, { writes }]) => writes > total / 2)
      .sort(([, a], [, b]) => b.depth - a.depth)
      .map(([place]) => place);
  }

  /** For a driver with several entries: the largest routines that write tones and stand alone. */
  private separateWriters(): Set<number> {
    const places = new Set<number>();
    walk(this.trace.roots, (invocation) => {
      if (invocation.toneWrites === 0) return false;
      if (standsAlone(invocation)) places.add(invocation.place);
      return !standsAlone(invocation);
    });
    return new Set([...places].filter((place) => this.isRegular(place)));
  }

  /** Adds what runs in each frame and writes what these routines read, such as the filler of shadow registers. */
  private withFeeders(seed: ReadonlySet<number>): Plan | null {
    const places = new Set(seed);
    let stores: RamWrite[] = [];
    for (let round = 0; round <= FEEDER_ROUNDS; round++) {
      const inputs = new Set(this.invocationsOf(places).flatMap((invocation) => [...inputsOf(invocation)]));
      const writers = findWriters(this.trace.roots, inputs, ({ place }) => places.has(place));
      stores = writers.stores;
      // One that reads nothing is the game setting a speed or a volume.
      const feeders = [
        ...new Set(
          writers.routines.filter((routine) => inputsOf(routine).size > 0).map(({ place }) => place),
        ),
      ].filter((place) => this.isRegular(place));
      if (feeders.length === 0 || round === FEEDER_ROUNDS) break;
      for (const place of feeders) places.add(place);
    }
    return this.plan(places, this.frameCounters(stores));
  }

  private frameCounters(stores: readonly RamWrite[]): number[] {
    const last = new Map<number, number>();
    const steps = new Map<number, number>();
    for (const { address, value } of stores) {
      if (value === ((last.get(address) ?? NaN) + 1) % 256) steps.set(address, (steps.get(address) ?? 0) + 1);
      last.set(address, value);
    }
    return [...steps].filter(([, count]) => Math.abs(count - this.frames) <= 2).map(([address]) => address);
  }

  private isRegular(place: number): boolean {
    return this.invocationsOf(new Set([place])).length >= REGULAR_SHARE * this.frames;
  }

  private invocationsOf(places: ReadonlySet<number>): Invocation[] {
    const found: Invocation[] = [];
    walk(this.trace.roots, (invocation) => {
      const matches = invocation.returned && places.has(invocation.place);
      if (matches) found.push(invocation);
      return !matches;
    });
    return found.sort((a, b) => a.cycle - b.cycle);
  }

  private plan(places: ReadonlySet<number>, counters: readonly number[]): Plan | null {
    const calls = this.typicalFrame(this.invocationsOf(places));
    if (calls.length === 0 || calls.length > MAX_CALLS) return null;
    const counting = counters.flatMap(countSteps);
    const steps = [...counting, ...calls.flatMap(callSteps)];
    const banked = [
      ...counting,
      ...calls.flatMap((invocation) => [...this.bankWritesBefore(invocation), ...callSteps(invocation)]),
    ];
    return { places, calls, steps, bankedSteps: banked.length > steps.length ? banked : null };
  }

  /** The first frame with the commonest sequence of calls, once the sound is under way. */
  private typicalFrame(invocations: readonly Invocation[]): Invocation[] {
    const frames = new Map<number, Invocation[]>();
    for (const invocation of invocations) {
      const frame = Math.floor((invocation.cycle - this.trace.roots[0].cycle) / this.frameCycles);
      frames.set(frame, [...(frames.get(frame) ?? []), invocation]);
    }
    const sequences = new Map<string, Invocation[][]>();
    for (const calls of frames.values()) {
      const sequence = calls.map(({ place }) => place).join();
      sequences.set(sequence, [...(sequences.get(sequence) ?? []), calls]);
    }
    const [commonest = []] = [...sequences.values()].sort((a, b) => b.length - a.length);
    return (
      commonest.find((calls) => calls.some(({ endCycle }) => endCycle >= this.trace.firstChangeCycle)) ?? []
    );
  }

  private bankWritesBefore(invocation: Invocation): Step[] {
    const root = lineage(invocation).at(-1) ?? invocation;
    const from = Math.max(root.cycle, invocation.cycle - this.frameCycles);
    return this.trace.boardWrites
      .filter(({ cycle }) => cycle >= from && cycle < invocation.cycle)
      .slice(-MAX_BANK_WRITES)
      .map(({ poke }) => poke);
  }
}

function callSteps({ kind, address, registers }: Invocation): Step[] {
  return kind === "interrupt" ? interruptSteps(address) : [call(address, registers)];
}
