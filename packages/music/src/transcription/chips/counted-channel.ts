import { LengthCounter } from "@cartune/core/apu/length-counter";
import type { Timing } from "@cartune/core/timing";
import { RESTARTED, RETUNED } from "../voice.ts";
import type { Voice } from "../voice.ts";

export const CONTROL = 0;
export const SWEEP = 1;
const TIMER_LOW = 2;
export const TIMER_HIGH = 3;

/**
 * A channel with a length counter. Its frame counter starts afresh with each note, where the real one runs
 * free: that is wrong by under 5 ms, and makes equal notes read the same.
 */
export abstract class CountedChannel {
  abstract readonly voice: Voice;
  readonly length = new LengthCounter();
  /** The five-step sequence has its four quarter frames in the time of five. */
  slowSequence = false;
  protected readonly timing: Timing;
  protected period = 0;
  private starting = false;
  private cycles = 0;
  private quarters = 0;

  constructor(timing: Timing) {
    this.timing = timing;
  }

  write(register: number, value: number): void {
    if (register === TIMER_LOW) this.period = (this.period & 0x700) | value;
    if (register !== TIMER_HIGH) return;
    // Vibrato that crosses a multiple of 256 has to write here too, and is no new note.
    this.voice.strike = this.period >> 8 === (value & 7) ? RESTARTED : RETUNED;
    this.period = (this.period & 0xff) | ((value & 7) << 8);
    this.length.load(value);
    this.starting = true;
  }

  /** A write to $4017. Drivers also use its extra clock to let the sweep change a period's high bits. */
  resetSequence(clocksAtOnce: boolean): void {
    this.cycles = this.quarters = 0;
    if (!clocksAtOnce) return;
    this.clockQuarter();
    this.clockHalf();
  }

  endFrame(cycles: number): void {
    if (this.starting) {
      this.starting = false;
      this.cycles = 0;
      this.quarters = 1;
      this.clockQuarter();
    }
    this.describe();
    const { frameSteps } = this.timing;
    const quarterCycles = this.slowSequence ? frameSteps[4] >> 2 : frameSteps[0];
    for (this.cycles += cycles; this.cycles >= quarterCycles; this.cycles -= quarterCycles) {
      this.clockQuarter();
      if (++this.quarters % 2 === 0) this.clockHalf();
    }
  }

  /** Sets the voice's level and pitch. */
  protected abstract describe(): void;

  protected abstract clockQuarter(): void;

  protected clockHalf(): void {
    this.length.clock();
  }
}
