import type { StateIo } from "../state/state-io.ts";
import { NEVER } from "../timing.ts";
import { Envelope } from "./envelope.ts";
import { LengthCounter } from "./length-counter.ts";
import { Timer } from "./timer.ts";

const HALT = 0x20;
const SHORT_MODE = 0x80;
const REGISTER_BITS = 15;

/** Several shifts at once: up to `15 - tap`, none of their feedback depends on another's. */
function shifted(bits: number, tap: number, count: number): number {
  return ((bits >> count) | ((bits ^ (bits >> tap)) << (REGISTER_BITS - count))) & 0x7fff;
}

/** The register already holds the coming output, so the next change is its lowest edge, if that is near enough. */
function ticksToChange(bits: number, tap: number): number {
  const edges = (bits ^ (bits >> 1)) | (1 << (REGISTER_BITS - 1 - tap));
  return 32 - Math.clz32(edges & -edges);
}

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

  constructor(periods: readonly number[]) {
    this.periods = periods;
    this.timer = new Timer(periods[0]);
  }

  advance(cycle: number): void {
    const most = REGISTER_BITS - this.tap;
    for (let ticks = this.timer.advance(cycle); ticks > 0; ticks -= most)
      this.bits = shifted(this.bits, this.tap, Math.min(ticks, most));
  }

  /** The level after the next flip. */
  get otherLevel(): number {
    return this.volume - this.level;
  }

  /** Runs the changes up to `end`, or until `flips` is full. Lists the cycles of those that flip the level, and returns how many. */
  listFlips(end: number, flips: Int32Array): number {
    const { tap } = this;
    const { period } = this.timer;
    let { bits, changeAt } = this;
    let tickAt = changeAt;
    let count = 0;
    for (let ticks = ticksToChange(bits, tap); changeAt <= end && count < flips.length;) {
      const next = shifted(bits, tap, ticks);
      flips[count] = changeAt;
      count += (bits ^ next) & 1;
      bits = next;
      ticks = ticksToChange(bits, tap);
      tickAt = changeAt + period;
      changeAt += ticks * period;
    }
    this.bits = bits;
    this.timer.tickAt = tickAt;
    this.changeAt = changeAt;
    this.level = bits & 1 ? 0 : this.volume;
    return count;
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
    this.level = this.bits & 1 ? 0 : this.volume;
    this.changeAt = this.volume === 0 ? NEVER : this.timer.cycleOfTick(ticksToChange(this.bits, this.tap));
  }

  syncState(io: StateIo): void {
    this.timer.syncState(io);
    this.length.syncState(io);
    this.envelope.syncState(io);
    this.bits = io.ranged(this.bits, 0, 0x7fff);
    this.tap = io.ranged(this.tap, 1, 6);
  }
}
