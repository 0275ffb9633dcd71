import { withByte } from "../../register-bits.ts";
import type { Stateful, StateIo } from "../../state/state-io.ts";
import { FdsEnvelope } from "./fds-envelope.ts";

const FREQUENCY = 0x0fff;
const EVERY_TICK = 0x4000;
const HALT = 0x8000;
/** The accumulator: 12 bits of fraction, a bit that plays each entry twice, and the table's address. */
const ONE_STEP = 1 << 12;
const ENTRY_SHIFT = 13;
const ACCUMULATOR = (1 << 18) - 1;
const RESET_ENTRY = 4;
const ADJUSTMENTS = [0, 1, 2, 4, 0, -4, -2, -1];

/** Bends the wave's pitch by a counter that a table of 32 small steps moves. */
export class FdsModulator implements Stateful {
  readonly envelope = new FdsEnvelope();
  private readonly table = new Uint8Array(32);
  /** With the control bits on top. */
  private frequency = HALT;
  private accumulator = 0;
  /** Signed, 7 bits. */
  private counter = 0;

  get running(): boolean {
    return !(this.frequency & HALT) && (this.frequency & (FREQUENCY | EVERY_TICK)) !== 0;
  }

  /** The wave's pitch in 64ths of its own, with the chip's odd rounding. */
  get pitchFactor(): number {
    const product = this.counter * this.envelope.gain;
    const rounding = product & 0x0f && !(product & 0x800) ? 0x20 : 0;
    return ((product + rounding + 0x400) >> 4) & 0xff;
  }

  setCounter(value: number): void {
    this.counter = (value << 25) >> 25;
  }

  writeFrequency(byte: number, value: number): void {
    this.frequency = withByte(this.frequency, byte, value);
    if (this.frequency & HALT) this.accumulator &= -1 << ENTRY_SHIFT;
  }

  writeTable(value: number): void {
    if (!(this.frequency & HALT)) return;
    this.table[this.accumulator >> ENTRY_SHIFT] = value & 7;
    this.accumulator = (this.accumulator + (1 << ENTRY_SHIFT)) & ACCUMULATOR;
  }

  tick(): void {
    const before = this.accumulator;
    this.accumulator =
      (before + (this.frequency & EVERY_TICK ? ONE_STEP : this.frequency & FREQUENCY)) & ACCUMULATOR;
    if (!((before ^ this.accumulator) & ONE_STEP)) return;
    const entry = this.table[before >> ENTRY_SHIFT];
    this.setCounter(entry === RESET_ENTRY ? 0 : this.counter + ADJUSTMENTS[entry]);
  }

  syncState(io: StateIo): void {
    this.envelope.syncState(io);
    io.array(this.table);
    this.frequency = io.int(this.frequency);
    this.accumulator = io.int(this.accumulator);
    this.counter = io.int(this.counter);
  }
}
