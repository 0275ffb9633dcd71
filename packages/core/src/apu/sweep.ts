import type { StateIo } from "../state/state-io.ts";

const ENABLED = 0x80;
const NEGATE = 0x08;
const SHIFT = 0x07;

/** Slides a pulse's period, and mutes periods that are out of range even while it is off. */
export class Sweep {
  private control = 0;
  private divider = 0;
  private reloading = false;
  /** Pulse 1 negates by ones' complement, so it falls one further. */
  private readonly negateBias: number;

  constructor(onesComplement: boolean) {
    this.negateBias = onesComplement ? 1 : 0;
  }

  write(value: number): void {
    this.control = value;
    this.reloading = true;
  }

  mutes(period: number): boolean {
    return period < 8 || this.target(period) > 0x7ff;
  }

  /** Each half frame; returns the new period. */
  clock(period: number): number {
    const { control } = this;
    const moves = this.divider === 0 && control & ENABLED && control & SHIFT && !this.mutes(period);
    this.divider = this.divider === 0 || this.reloading ? (control >> 4) & 7 : this.divider - 1;
    this.reloading = false;
    return moves ? this.target(period) : period;
  }

  syncState(io: StateIo): void {
    this.control = io.int(this.control);
    this.divider = io.int(this.divider);
    this.reloading = io.bool(this.reloading);
  }

  private target(period: number): number {
    const change = period >> (this.control & SHIFT);
    return this.control & NEGATE ? period - change - this.negateBias : period + change;
  }
}
