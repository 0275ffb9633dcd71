import type { Timeline } from "@cartune/music/timeline/timeline";
import type { LengthOptions } from "../settings.ts";
import { checkEventCount } from "./midi-track.ts";

const LEAST_PULSES_PER_BEAT = 480;

/** A timeline with its loop played out, on MIDI's clock. Ticks count on through the repeats. */
export class Performance {
  readonly pulsesPerBeat: number;
  /** Whole, so that every tick is on the grid. */
  readonly pulsesPerTick: number;
  readonly ticks: number;
  readonly seconds: number;
  private readonly timeline: Timeline;
  private readonly timelineTicks: number;

  constructor(timeline: Timeline, options: LengthOptions) {
    const { loopTick, beat } = timeline;
    this.timeline = timeline;
    this.timelineTicks = timeline.tickFrames.length - 1;
    this.pulsesPerTick = Math.ceil(LEAST_PULSES_PER_BEAT / beat.ticksPerBeat);
    this.pulsesPerBeat = this.pulsesPerTick * beat.ticksPerBeat;
    const loopTicks = loopTick === null ? 0 : this.timelineTicks - loopTick;
    const repeats = options.seconds === undefined ? (options.loops ?? 1) - 1 : Infinity;
    const available = this.timelineTicks + (loopTicks > 0 ? repeats * loopTicks : 0);
    let ticks = 0;
    let seconds = 0;
    for (; ticks < available && seconds < (options.seconds ?? Infinity); ticks++) {
      checkEventCount(ticks);
      seconds += this.framesPerTick(ticks) / timeline.frameHz;
    }
    this.ticks = ticks;
    this.seconds = seconds;
  }

  get endPulse(): number {
    return this.ticks * this.pulsesPerTick;
  }

  /** Each time that something of the timeline is played, in order. */
  *occurrences<Item extends { readonly tick: number }>(
    items: readonly Item[],
  ): Generator<[tick: number, Item]> {
    const loopTick = this.timeline.loopTick ?? this.timelineTicks;
    const looped = items.filter(({ tick }) => tick >= loopTick);
    for (
      let shift = 0, pass = items;
      pass.length > 0;
      shift += this.timelineTicks - loopTick, pass = looped
    ) {
      for (const item of pass) {
        if (item.tick + shift >= this.ticks) return;
        yield [item.tick + shift, item];
      }
      if (loopTick >= this.timelineTicks) return;
    }
  }

  framesPerTick(tick: number): number {
    const { loopTick, tempos } = this.timeline;
    const wraps = loopTick !== null && tick >= this.timelineTicks;
    const own = wraps ? loopTick + ((tick - loopTick) % (this.timelineTicks - loopTick)) : tick;
    return (tempos.findLast((tempo) => tempo.tick <= own) ?? tempos[0]).framesPerTick;
  }
}
