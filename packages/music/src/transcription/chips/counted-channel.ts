import type { Timing } from "@cartune/core/timing";
import { LENGTHS } from "@cartune/core/apu/length-counter";
import { KEYED, MAX_LEVEL, RESTARTED } from "../voice.ts";
import type { Voice } from "../voice.ts";

export const CONTROL = 0;
export const SWEEP = 1;
export const TIMER_LOW = 2;
export const TIMER_HIGH = 3;

const HALT = 0x20;
const CONSTANT_VOLUME = 0x10;
const VOLUME = 0x0f;

/**
 * A channel with a length counter and an envelope. Its frame counter starts afresh with each note, where the
 * real one runs free: that is wrong by under 9 ms, and makes equal notes read the same.
 */
export abstract class CountedChannel {
  abstract readonly voice: Voice;
  protected readonly timing: Timing;
  protected readonly registers = new Uint8Array(4);
  protected period = 0;
  protected length = 0;
  /** The length register was written, and the next quarter frame has not come. */
  protected starting = false;
  private enabled = false;
  private decay = 0;
  private divider = 0;
  private quarterCycles: number;
  private cycles = 0;
  private quarters = 0;

  constructor(timing: Timing) {
    this.timing = timing;
    this.quarterCycles = timing.frameSteps[0];
  }

  enable(enabled: boolean): void {
    this.enabled = enabled;
    if (!enabled) this.length = 0;
  }

  write(register: number, value: number): void {
    this.registers[register] = value;
    if (register === TIMER_LOW) this.period = (this.period & 0x700) | value;
    if (register !== TIMER_HIGH) return;
    // Vibrato that crosses a multiple of 256 has to write here too, and is no new note.
    if (this.period >> 8 === (value & 7)) this.voice.strike = RESTARTED;
    if (this.hasEnvelope() && this.decay < MAX_LEVEL - 1) this.voice.strike = KEYED;
    this.period = (this.period & 0xff) | ((value & 7) << 8);
    if (this.enabled) this.length = LENGTHS[value >> 3];
    this.starting = true;
    this.cycles = 0;
    this.quarters = 0;
  }

  /** The five-step sequence has its four quarter frames in the time of five. */
  setSlowSequence(slow: boolean): void {
    this.quarterCycles = slow ? this.timing.frameSteps[4] / 4 : this.timing.frameSteps[0];
  }

  endFrame(cycles: number): void {
    this.describe();
    for (this.cycles += cycles; this.cycles >= this.quarterCycles / 2; this.cycles -= this.quarterCycles) {
      this.clockQuarter();
      this.starting = false;
      if (++this.quarters % 2 === 0) this.clockHalf();
    }
  }

  /** Sets the voice's level and pitch. */
  protected abstract describe(): void;

  protected hasEnvelope(): boolean {
    return (this.registers[CONTROL] & CONSTANT_VOLUME) === 0;
  }

  protected halted(): boolean {
    return (this.registers[CONTROL] & HALT) !== 0;
  }

  protected volume(): number {
    if (this.length === 0) return 0;
    if (!this.hasEnvelope()) return this.registers[CONTROL] & VOLUME;
    return this.starting ? MAX_LEVEL : this.decay;
  }

  protected clockQuarter(): void {
    if (this.starting) this.decay = MAX_LEVEL;
    else if (this.divider-- > 0) return;
    else if (this.decay > 0) this.decay--;
    else if (this.halted()) this.decay = MAX_LEVEL;
    this.divider = this.registers[CONTROL] & VOLUME;
  }

  protected clockHalf(): void {
    if (this.length > 0 && !this.halted()) this.length--;
  }
}
