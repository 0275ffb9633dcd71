import type { StateIo } from "../state/state-io.ts";
import { NEVER } from "../timing.ts";
import { Envelope } from "./envelope.ts";
import { LengthCounter } from "./length-counter.ts";
import { Timer } from "./timer.ts";

const HALT = 0x20;
const SHORT_MODE = 0x80;
const REGISTER_BITS = 15;

/** $400C-$400F. */
export class Noise {
  readonly timer: Timer;
  readonly length = new LengthCounter();
  level = 0;
  /** When `level` may next change by itself. */
  changeAt = NEVER;
  private readonly envelope = new Envelope();
  private readonly periods: readonly number[];
  private bits = 1;
  /** The bit that is XORed with bit 0 to feed the register. */
  private tap = 1;
  private volume = 0;
  private ticksToChange = 0;

  constructor(periods: readonly number[]) {
    this.periods = periods;
    this.timer = new Timer(periods[0]);
  }

  advance(cycle: number): void {
    const most = REGISTER_BITS - this.tap;
    for (let ticks = this.timer.advance(cycle); ticks > 0; ticks -= most) this.shift(Math.min(ticks, most));
  }

  /** Moves to `changeAt`. */
  change(): void {
    this.timer.tickAt = this.changeAt + this.timer.period;
    this.shift(this.ticksToChange);
    this.plan();
  }

  write(register: number, value: number, racing: boolean): void {
    if (register === 0) {
      this.envelope.write(value);
      this.length.halt((value & HALT) !== 0, racing);
    } else if (register === 2) {
      this.tap = value & SHORT_MODE ? 6 : 1;
      this.timer.period = this.periods[value & 0x0f];
    } else if (register === 3) {
      this.envelope.restart();
      this.length.load(value, racing);
    }
  }

  clockFrame(isHalfFrame: boolean): void {
    this.envelope.clock();
    if (isHalfFrame) this.length.clock();
  }

  /** Derives the output from the registers. */
  refresh(): void {
    this.volume = this.length.count === 0 ? 0 : this.envelope.volume;
    this.plan();
    if (this.volume === 0) this.changeAt = NEVER;
  }

  syncState(io: StateIo): void {
    this.timer.syncState(io);
    this.length.syncState(io);
    this.envelope.syncState(io);
    this.bits = io.ranged(this.bits, 0, 0x7fff);
    this.tap = io.ranged(this.tap, 1, 6);
  }

  /** Several shifts at once: up to `15 - tap`, none of their feedback depends on another's. */
  private shift(count: number): void {
    const { bits } = this;
    this.bits = ((bits >> count) | ((bits ^ (bits >> this.tap)) << (REGISTER_BITS - count))) & 0x7fff;
  }

  /** The register already holds the coming output, so the next change is its lowest edge. */
  private plan(): void {
    const { bits } = this;
    const edges = (bits ^ (bits >> 1)) | (1 << (REGISTER_BITS - 1 - this.tap));
    this.ticksToChange = 32 - Math.clz32(edges & -edges);
    this.level = bits & 1 ? 0 : this.volume;
    this.changeAt = this.timer.cycleOfTick(this.ticksToChange);
  }
}
