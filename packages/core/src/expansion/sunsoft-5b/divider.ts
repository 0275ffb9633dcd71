import type { Stateful, StateIo } from "../../state/state-io.ts";

/** Counts ticks up to a period, so shortening the period can end it at once. A period of 0 acts as 1. */
export class Divider implements Stateful {
  period = 0;
  private count = 0;

  get ticksLeft(): number {
    return Math.max(1, this.period - this.count);
  }

  /** Returns the number of periods that ended. */
  advance(ticks: number): number {
    const past = ticks - this.ticksLeft;
    if (past < 0) {
      this.count += ticks;
      return 0;
    }
    const period = this.period || 1;
    this.count = past % period;
    return 1 + (past - this.count) / period;
  }

  restart(): void {
    this.count = 0;
  }

  syncState(io: StateIo): void {
    this.period = io.ranged(this.period, 0, 0xffff);
    this.count = io.ranged(this.count, 0, 0xffff);
  }
}
