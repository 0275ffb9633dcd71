import type { Tour } from "../game/tour.ts";
import type { Play } from "../play/find-play.ts";
import { REGISTER_SLOTS } from "../trial/attempt.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import type { Standing } from "../trial/finds.ts";
import { hear } from "../trial/hearing.ts";
import type { Hearing } from "../trial/hearing.ts";
import { inputsOfOpening } from "../trial/opening.ts";
import { CueFinder } from "./cues.ts";
import type { Caller, Cue } from "./cues.ts";
import { DriverState } from "./driver-state.ts";
import { reachOf, USUAL_REACH } from "./explorer.ts";
import type { Explorer } from "./explorer.ts";
import { similarHeaders } from "./headers.ts";
import { OtherBlocks } from "./other-blocks.ts";
import type { Starter } from "./other-blocks.ts";
import { findRequestBytes } from "./request-bytes.ts";
import { unheardStarters } from "./unheard-starters.ts";

const MAX_RAM_SLOTS = 8;
/** As much of the state as a tune takes. */
const MANY_BYTES = 12;
/** A routine that sets more does not merely start an effect. */
const MAX_EFFECT_BYTES = 24;
/** Of the budget that is left. What the game is seen to do comes first. */
const GUESSING_SHARE = 0.4;

interface Trial {
  readonly attempt: Attempt;
  readonly hearing: Hearing;
  readonly standing: Standing;
}

/** Finds all that one driver can play. */
export class DriverSearch {
  readonly play: Play;
  private readonly tour: Tour;
  private readonly running: Hearing;
  private readonly state: DriverState;
  private readonly cueFinder: CueFinder;
  private readonly explorer: Explorer;
  private readonly bench: Bench;
  /** The driver set up and silent, as it was before its first sound. */
  private quiet: Attempt | null = null;
  private readonly silentCues: Cue[] = [];
  private readonly starters = new Set<number>();

  constructor(explorer: Explorer, play: Play, tour: Tour) {
    this.explorer = explorer;
    this.bench = explorer.bench;
    this.play = play;
    this.tour = tour;
    this.running = hear(this.bench, play.running);
    this.state = new DriverState(this.bench, play, tour);
    this.cueFinder = new CueFinder(tour, this.bench, play, this.state);
  }

  run(): void {
    const { explorer, bench, play, state, running } = this;
    explorer.finds.excuse(running.use);
    for (const cue of this.cueFinder.cues()) this.follow(cue);
    const base = this.quiet ?? play.running;
    // In a driver that is playing, a tune's position can pass for a request. That is a last resort.
    const hasMusic = explorer.finds.list().some(({ kind }) => kind === "music");
    for (const slot of this.quiet || !hasMusic ? findRequestBytes(bench, state, base) : [])
      explorer.sweepSlots(base, [slot], [slot], USUAL_REACH, this.quiet !== null);
    bench.budget.within(GUESSING_SHARE, () => this.tryUnheard(base));
    explorer.finds.offer(play.running, running, "guessed");
  }

  shares({ places }: Play): boolean {
    return [...places].some((place) => this.play.places.has(place));
  }

  private follow(cue: Cue): void {
    const { explorer, bench, state } = this;
    if (bench.budget.exhausted) return;
    const { attempt, hearing, standing } = this.tryOut(cue);
    if (hearing.outcome === "crash") return;
    const sounds = hearing.outcome === "sound";
    const isCall = cue.callers.length > 0;
    if (sounds) explorer.finds.excuse(hearing.use);
    const isNew = explorer.finds.offer(attempt, hearing, standing) === "new";
    if (!isCall && !isNew) return;
    // With the state of this tune unknown, the routine that started it was taken for the game's.
    if (!isCall && hearing.kind === "music" && state.learnFrom(attempt.snapshot) >= MANY_BYTES)
      for (const clearer of this.cueFinder.cuesAfter(cue.stop)) this.follow(clearer);

    const reach = reachOf(hearing);
    const inputs = (sounds ? inputsOfOpening(bench, attempt, isCall ? { ...reach, frames: 0 } : reach) : [])
      .filter((address) => !state.inputs.has(address) && !state.outputs.has(address))
      .slice(0, MAX_RAM_SLOTS);
    const slots = [...(isCall ? REGISTER_SLOTS : cue.request), ...inputs];
    const { selectors } = explorer.sweepSlots(attempt, slots, sounds ? REGISTER_SLOTS : [], reach);
    if (isCall && !sounds) this.followSilent(cue);
    else if (isCall && sounds && hearing.kind === "music")
      bench.budget.within(GUESSING_SHARE, () =>
        this.searchOtherBlocks(cue, { attempt, selectors, reach }, hearing, inputs),
      );
  }

  private tryUnheard(base: Attempt): void {
    const { bench, state, play, tour, running } = this;
    // The driver's bank is in view where it was found.
    const inView = { ...base, snapshot: bench.blend(play.running.snapshot, base.snapshot, state.inputs) };
    for (const attempt of unheardStarters(bench, state, inView, tour.game.code, [
      ...running.use.instructions,
    ]))
      if (this.tryGuess(attempt)) this.explorer.sweepSlots(attempt, REGISTER_SLOTS, [], USUAL_REACH);
  }

  /** Only tunes are taken from guesses: which channel an effect belongs on is known to the game alone. */
  private tryGuess(attempt: Attempt): boolean {
    if (this.bench.budget.exhausted) return false;
    const hearing = hear(this.bench, attempt);
    return hearing.kind === "music" && this.explorer.finds.offer(attempt, hearing, "guessed") === "new";
  }

  /** It may set the driver up. Or it cleared a channel, for a caller whose work lies in state not yet known. */
  private followSilent(cue: Cue): void {
    const [{ call }, ...callers] = cue.callers;
    const isFirst = this.silentCues.every((other) => other.callers[0].call.address !== call.address);
    this.silentCues.push(cue);
    if (!isFirst || !this.quiet || !callers.at(0)?.standsAlone || callers[0].written.size > MAX_EFFECT_BYTES)
      return;
    const attempt = { ...cue.attempt, snapshot: callers[0].memory(), steps: [callers[0].call] };
    this.follow({ ...cue, attempt, callers });
  }

  /** Does what the game did. An effect is heard alone on a silent driver, where a pause or its end does nothing. */
  private tryOut({ attempt, request, callers, size, stop }: Cue): Trial {
    const { bench, quiet, state } = this;
    const isRepeatable = callers.length > 0 || request.length > 0;
    if (quiet && isRepeatable) {
      const addresses = [...state.inputs].filter((address) => !request.includes(address));
      const snapshot = bench.blend(attempt.snapshot, quiet.snapshot, addresses);
      const alone = { ...attempt, snapshot, registers: quiet.registers };
      const hearing = hear(bench, alone);
      // A tune keeps the game's memory, where its bank and instruments may have been chosen since.
      const isEffect = hearing.outcome === "sound" && hearing.kind === "effect";
      if (isEffect || (hearing.outcome === "silence" && size < MANY_BYTES))
        return { attempt: alone, hearing, standing: "heard" };
    }
    const hearing = hear(bench, attempt);
    if (!quiet && hearing.outcome === "sound" && isRepeatable) {
      const undone = [...request, ...state.unchanged(stop.memory, this.tour.after(stop).memory)];
      const idle = { ...attempt, snapshot: bench.blend(attempt.snapshot, stop.memory, undone), steps: [] };
      if (hear(bench, idle).outcome === "silence") this.quiet = idle;
    }
    return { attempt, hearing, standing: this.quiet === quiet ? "guessed" : "heard" };
  }

  private searchOtherBlocks(
    { callers }: Cue,
    starter: Starter,
    { use }: Hearing,
    inputs: readonly number[],
  ): void {
    const [{ call }] = callers;
    if (this.starters.has(call.address)) return;
    this.starters.add(call.address);
    const { attempt, selectors, reach } = starter;
    const slots = selectors.length > 0 ? [] : [...REGISTER_SLOTS, ...inputs];
    for (const similar of similarHeaders(this.bench, attempt, use, slots, reach)) this.tryGuess(similar);
    const blocks = new OtherBlocks(this.explorer, starter);
    blocks.search(callers, []);
    const setups = new Map<number, readonly Caller[]>();
    for (const silent of this.silentCues) {
      const first = silent.callers.findIndex(({ written }) => inputs.some((address) => written.has(address)));
      if (first >= 0) setups.set(silent.callers[first].call.address, silent.callers.slice(first));
    }
    for (const setup of setups.values()) blocks.search(setup, [call]);
  }
}
