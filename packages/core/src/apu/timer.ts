import type { StateIo } from "../state/state-io.ts";

const MAX_PERIOD = 0x1000;

/** A channel's divider, kept as the cycle of its next tick so that any stretch of time is one division. */
export class Timer {
  tickAt = 2;
  /** In CPU cycles. A new period starts at the next tick. */
  period = 1;

  constructor(period: number) {
    this.period = period;
  }

  /** Moves past `cycle`, and returns how many ticks that took. */
  advance(cycle: number): number {
    if (cycle < this.tickAt) return 0;
    const ticks = (((cycle - this.tickAt) / this.period) | 0) + 1;
    this.tickAt += ticks * this.period;
    return ticks;
  }

  /** The cycle of the n-th tick from now. */
  cycleOfTick(ticks: number): number {
    return this.tickAt + (ticks - 1) * this.period;
  }

  syncState(io: StateIo): void {
    this.tickAt = io.ranged(this.tickAt, 0, MAX_PERIOD + 2);
    this.period = io.ranged(this.period, 1, MAX_PERIOD);
  }
}
