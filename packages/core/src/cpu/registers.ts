import type { StateIo } from "../state/state-io.ts";
import { CpuBus } from "./cpu-bus.ts";

const CARRY = 0x01;
const ZERO = 0x02;
const INTERRUPT_DISABLE = 0x04;
const DECIMAL = 0x08;
export const BREAK = 0x10;
const ALWAYS_SET = 0x20;
const OVERFLOW = 0x40;
const NEGATIVE = 0x80;
/** In `result`, bit 8 sets N without clearing Z, which BIT and PLP need. */
export const RESULT_NEGATIVE = 0x180;
export const STACK_PAGE = 0x100;

/** The 6502's registers and stack. */
export class CpuRegisters extends CpuBus {
  a = 0;
  x = 0;
  y = 0;
  s = 0;
  /** 0 or 1. */
  carry = 0;
  /** 0 or 1. */
  overflow = 0;
  decimal = false;
  /** The last result, from which N and Z are worked out when something asks. */
  result = 1;
  /** A, X and Y at the last backward jump. If they are the same at the next, the loop may be waiting. */
  loopRegisters = -1;

  get status(): number {
    return (
      this.carry |
      (this.result & 0xff ? 0 : ZERO) |
      (this.interruptsDisabled ? INTERRUPT_DISABLE : 0) |
      (this.decimal ? DECIMAL : 0) |
      ALWAYS_SET |
      (this.overflow ? OVERFLOW : 0) |
      (this.result & RESULT_NEGATIVE ? NEGATIVE : 0)
    );
  }

  set status(value: number) {
    this.carry = value & CARRY;
    this.result = ((value & NEGATIVE) << 1) | (value & ZERO ? 0 : 1);
    this.decimal = (value & DECIMAL) !== 0;
    this.overflow = value & OVERFLOW ? 1 : 0;
    this.disableInterrupts((value & INTERRUPT_DISABLE) !== 0);
  }

  disableInterrupts(disabled: boolean): void {
    this.interruptsDisabled = disabled;
    this.disturbed = true;
    // The next poll may come out differently.
    if (this.irqLine) this.deadline = 0;
  }

  /** Reads the next byte of the program. */
  fetch(): number {
    const value = this.read(this.pc);
    this.pc = (this.pc + 1) & 0xffff;
    return value;
  }

  push(value: number): void {
    this.write(STACK_PAGE | this.s, value);
    this.s = (this.s - 1) & 0xff;
  }

  pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.readRam(STACK_PAGE | this.s);
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.a = io.ranged(this.a, 0, 0xff);
    this.x = io.ranged(this.x, 0, 0xff);
    this.y = io.ranged(this.y, 0, 0xff);
    this.s = io.ranged(this.s, 0, 0xff);
    this.status = io.int(this.status);
  }
}
