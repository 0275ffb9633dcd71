import type { Tour } from "../game/tour.ts";
import type { Play } from "../play/find-play.ts";
import { REGISTER_SLOTS } from "../trial/attempt.ts";
import type { Attempt, Slot } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import { hear } from "../trial/hearing.ts";
import type { Hearing } from "../trial/hearing.ts";
import { inputsOfOpening } from "../trial/opening.ts";
import { CueFinder } from "./cues.ts";
import type { Cue } from "./cues.ts";
import { DriverState } from "./driver-state.ts";
import { reachOf, USUAL_REACH } from "./explorer.ts";
import type { Explorer } from "./explorer.ts";
import { OtherBlocks } from "./other-blocks.ts";
import type { Starter } from "./other-blocks.ts";
import { findRequestBytes } from "./request-bytes.ts";

const MAX_RAM_SLOTS = 8;

interface Trial {
  readonly attempt: Attempt;
  readonly hearing: Hearing;
  /** Nothing was playing when it began. */
  readonly fromSilence: boolean;
}

/** Finds all that one driver can play. */
export class DriverSearch {
  private readonly state: DriverState;
  private readonly explorer: Explorer;
  private readonly bench: Bench;
  private readonly play: Play;
  /** The driver set up and silent, as it was before its first sound. */
  private quiet: Attempt | null = null;
  private readonly silentCues: Cue[] = [];
  private readonly starters = new Map<number, { cue: Cue; starter: Starter; inputs: readonly number[] }>();

  constructor(explorer: Explorer, play: Play) {
    this.explorer = explorer;
    this.bench = explorer.bench;
    this.play = play;
    this.state = new DriverState(this.bench, play);
  }

  run(tour: Tour): void {
    const { explorer, bench, play, state } = this;
    const running = hear(bench, play.running);
    explorer.finds.excuse(running.use);
    for (const cue of new CueFinder(tour, bench, play, state).cues()) this.follow(cue);
    const base = this.quiet ?? play.running;
    explorer.sweepSlots(base, findRequestBytes(bench, state, base), USUAL_REACH);
    this.searchOtherBlocks();
    explorer.offer(play.running, running, "guessed", true);
  }

  shares({ places }: Play): boolean {
    return [...places].some((place) => this.play.places.has(place));
  }

  private follow(cue: Cue): void {
    const { explorer, bench, state } = this;
    if (bench.budget.exhausted) return;
    const { attempt, hearing, fromSilence } = this.tryOut(cue);
    if (hearing.outcome === "crash") return;
    const isCall = cue.callers.length > 0;
    if (hearing.outcome === "silence" && isCall) this.silentCues.push(cue);
    if (hearing.outcome === "sound") explorer.finds.excuse(hearing.use);
    explorer.offer(attempt, hearing, fromSilence ? "heard" : "guessed");

    const reach = reachOf(hearing);
    const inputs = [...inputsOfOpening(bench, attempt, reach)]
      .filter((address) => !state.inputs.has(address) && !state.outputs.has(address))
      .slice(0, MAX_RAM_SLOTS);
    const ramSlots = hearing.outcome === "sound" ? inputs : [];
    const slots: Slot[] = [...(isCall ? REGISTER_SLOTS : cue.request), ...ramSlots];
    const selectors = explorer.sweepSlots(attempt, slots, reach);
    if (!isCall || hearing.outcome !== "sound" || hearing.kind !== "music") return;
    const { address } = cue.callers[0].call;
    const starter = { attempt, selectors, reach, quieten: (memory: Uint8Array) => this.quieten(memory, []) };
    if (!this.starters.has(address)) this.starters.set(address, { cue, starter, inputs });
  }

  /** Does what the game did, to a silent driver if that works: an effect is then heard alone. */
  private tryOut({ attempt, request, callers, before }: Cue): Trial {
    const { bench, quiet } = this;
    const isRepeatable = callers.length > 0 || request.length > 0;
    if (quiet && isRepeatable) {
      const alone = {
        ...attempt,
        snapshot: this.quieten(attempt.snapshot, request),
        registers: quiet.registers,
      };
      const hearing = hear(bench, alone);
      if (hearing.outcome === "sound") return { attempt: alone, hearing, fromSilence: true };
      const asItWas = hear(bench, attempt);
      return asItWas.outcome === "sound" && this.explorer.finds.isMostlyNew(asItWas)
        ? { attempt, hearing: asItWas, fromSilence: false }
        : { attempt: alone, hearing, fromSilence: true };
    }
    const hearing = hear(bench, attempt);
    if (hearing.outcome === "sound" && isRepeatable) {
      const idle = { ...attempt, snapshot: bench.blend(attempt.snapshot, before, request), steps: [] };
      if (hear(bench, idle).outcome === "silence") this.quiet = idle;
    }
    return { attempt, hearing, fromSilence: this.quiet !== quiet };
  }

  private quieten(memory: Uint8Array, except: readonly number[]): Uint8Array {
    const { quiet, state } = this;
    if (!quiet) return memory;
    const addresses = [...state.inputs].filter((address) => !except.includes(address));
    return this.bench.blend(memory, quiet.snapshot, addresses);
  }

  private searchOtherBlocks(): void {
    for (const { cue, starter, inputs } of this.starters.values()) {
      const blocks = new OtherBlocks(this.explorer, starter);
      blocks.search(cue.callers, []);
      const setups = new Map(
        this.silentCues.flatMap(({ callers }) => {
          const first = callers.findIndex(({ written }) => inputs.some((address) => written.has(address)));
          return first < 0 ? [] : [[callers[first].call.address, callers.slice(first)] as const];
        }),
      );
      for (const callers of setups.values()) blocks.search(callers, [cue.callers[0].call]);
    }
  }
}
