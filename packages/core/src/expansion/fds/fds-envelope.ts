import type { Stateful, StateIo } from "../../state/state-io.ts";

const SPEED = 0x3f;
const RISING = 0x40;
const MANUAL = 0x80;
/** A gain can be set higher than this, but cannot rise higher. */
export const FULL_GAIN = 32;

/** A gain that is set, or that ramps up or down. The volume has one, and so has the modulator. */
export class FdsEnvelope implements Stateful {
  gain = 0;
  private control = MANUAL;
  private elapsed = 0;

  get moving(): boolean {
    return !(this.control & MANUAL) && (this.control & RISING ? this.gain < FULL_GAIN : this.gain > 0);
  }

  write(value: number): void {
    this.control = value;
    if (value & MANUAL) this.gain = value & SPEED;
    this.restartTimer();
  }

  restartTimer(): void {
    this.elapsed = 0;
  }

  /** `unit` is the length of a step at the highest speed, and no shorter than `cycles`. */
  run(cycles: number, unit: number): void {
    if (!this.moving) return;
    this.elapsed += cycles;
    const period = unit * ((this.control & SPEED) + 1);
    if (this.elapsed < period) return;
    this.elapsed %= period;
    this.gain += this.control & RISING ? 1 : -1;
  }

  syncState(io: StateIo): void {
    this.gain = io.int(this.gain);
    this.control = io.int(this.control);
    this.elapsed = io.int(this.elapsed);
  }
}
