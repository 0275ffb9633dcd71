import type { StateIo } from "../state/state-io.ts";

/** Half frames, by the top five bits of a channel's last register. */
const NOTE_LENGTHS: readonly number[] = [
  10, 254, 20, 2, 40, 4, 80, 6, 160, 8, 60, 10, 14, 12, 26, 14, 12, 16, 24, 18, 48, 20, 96, 22, 192, 24, 72,
  26, 16, 28, 32, 30,
];

/** Silences a channel after a time. `racing` marks a write on the very cycle of a clock, which the clock wins. */
export class LengthCounter {
  count = 0;
  private enabled = false;
  private halted = false;
  private haltedAfterClock = false;
  private skipsClock = false;

  enable(enabled: boolean): void {
    this.enabled = enabled;
    if (!enabled) this.count = 0;
  }

  halt(halted: boolean, racing = false): void {
    this.haltedAfterClock = halted;
    if (!racing) this.halted = halted;
  }

  load(register: number, racing = false): void {
    if (!this.enabled || (racing && this.count > 0 && !this.halted)) return;
    this.count = NOTE_LENGTHS[register >> 3];
    this.skipsClock = racing;
  }

  /** Each half frame. */
  clock(): void {
    if (this.count > 0 && !this.halted && !this.skipsClock) this.count--;
    this.halted = this.haltedAfterClock;
    this.skipsClock = false;
  }

  syncState(io: StateIo): void {
    this.count = io.int(this.count);
    this.enabled = io.bool(this.enabled);
    this.halted = io.bool(this.halted);
    this.haltedAfterClock = io.bool(this.haltedAfterClock);
    this.skipsClock = io.bool(this.skipsClock);
  }
}
