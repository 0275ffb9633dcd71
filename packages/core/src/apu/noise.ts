import { othersInput } from "../sound/dac.ts";
import { NOISE_FLIPS, type OthersRun } from "../sound/others-run.ts";
import type { StateIo } from "../state/state-io.ts";
import { NEVER } from "../timing.ts";
import { Envelope } from "./envelope.ts";
import { LengthCounter } from "./length-counter.ts";
import { Timer } from "./timer.ts";

const HALT = 0x20;
const SHORT_MODE = 0x80;
const REGISTER_BITS = 15;
/** After this many shifts the register is as it was, whatever it held. */
const LONG_SEQUENCE = 32767;
const SHORT_SEQUENCE = 93;

/** Several shifts at once: up to `15 - tap`, none of their feedback depends on another's. */
function shifted(bits: number, tap: number, count: number): number {
  return ((bits >> count) | ((bits ^ (bits >> tap)) << (REGISTER_BITS - count))) & 0x7fff;
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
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
  private wantedPeriod: number;
  private wantedTap = 1;
  private bits = 1;
  /** The bit that is XORed with bit 0 to feed the register. */
  private tap = 1;
  private volume = 0;
  /** Shifts that are put off while nothing hears them. A silent channel at its highest rate has thousands a frame. */
  private owedShifts = 0;

  constructor(periods: readonly number[]) {
    this.periods = periods;
    this.wantedPeriod = periods[0];
    this.timer = new Timer(periods[0]);
  }

  /** The registers ask for another noise than the one being played. */
  get stale(): boolean {
    return (
      this.timer.period !== this.wantedPeriod ||
      this.tap !== this.wantedTap ||
      this.volume !== this.wantedVolume()
    );
  }

  advance(cycle: number): void {
    const ticks = this.timer.advance(cycle);
    if (ticks > 0)
      this.owedShifts = (this.owedShifts + ticks) % (this.tap === 1 ? LONG_SEQUENCE : SHORT_SEQUENCE);
  }

  /** Moves past `end`, and describes the way in `run`. */
  runTo(end: number, run: OthersRun): void {
    run.noiseBits = othersInput(0, this.volume, 0);
    run.noiseFlips = 0;
    if (this.changeAt > end) return;
    const { tap, timer } = this;
    const { period } = timer;
    const most = REGISTER_BITS - tap;
    let { bits } = this;
    let { tickAt } = timer;
    let count = 0;
    // The register already holds the coming output, so its edges are the next flips.
    for (let left = timer.advance(end); left > 0; left -= most) {
      const shifts = Math.min(left, most);
      for (let edges = (bits ^ (bits >> 1)) & ((1 << shifts) - 1); edges !== 0; edges &= edges - 1)
        NOISE_FLIPS[count++] = tickAt + lowestBit(edges) * period;
      bits = shifted(bits, tap, shifts);
      tickAt += shifts * period;
    }
    NOISE_FLIPS[count] = NEVER;
    run.noiseFlips = count;
    this.bits = bits;
    this.level = bits & 1 ? 0 : this.volume;
    this.changeAt = timer.tickAt;
  }

  write(register: number, value: number, racing: boolean): void {
    if (register === 0) {
      this.envelope.write(value);
      this.length.halt((value & HALT) !== 0, racing);
    } else if (register === 2) {
      this.wantedTap = value & SHORT_MODE ? 6 : 1;
      this.wantedPeriod = this.periods[value & 0x0f];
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
    this.volume = this.wantedVolume();
    if (this.volume !== 0 || this.tap !== this.wantedTap) this.makeOwedShifts();
    this.tap = this.wantedTap;
    this.timer.period = this.wantedPeriod;
    this.level = this.bits & 1 ? 0 : this.volume;
    this.changeAt = this.volume === 0 ? NEVER : this.timer.tickAt;
  }

  syncState(io: StateIo): void {
    this.makeOwedShifts();
    this.timer.syncState(io);
    this.length.syncState(io);
    this.envelope.syncState(io);
    this.bits = io.ranged(this.bits, 0, 0x7fff);
    this.wantedTap = this.tap = io.ranged(this.tap, 1, 6);
    this.wantedPeriod = this.timer.period;
  }

  private wantedVolume(): number {
    return this.length.count === 0 ? 0 : this.envelope.volume;
  }

  private makeOwedShifts(): void {
    const { tap } = this;
    const most = REGISTER_BITS - tap;
    let { bits } = this;
    for (let left = this.owedShifts; left > 0; left -= most) bits = shifted(bits, tap, Math.min(left, most));
    this.bits = bits;
    this.owedShifts = 0;
  }
}
