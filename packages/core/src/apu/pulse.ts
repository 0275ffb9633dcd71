import type { StateIo } from "../state/state-io.ts";
import { NEVER } from "../timing.ts";
import { Envelope } from "./envelope.ts";
import { LengthCounter } from "./length-counter.ts";
import { Sweep } from "./sweep.ts";
import { Timer } from "./timer.ts";

const HALT = 0x20;
/** Of the eight steps after a restart, each duty is high from its rise up to its fall. */
const RISE_STEP = Uint8Array.of(1, 1, 1, 3);
const FALL_STEP = Uint8Array.of(2, 3, 5, 1);

/** $4000-$4003 or $4004-$4007. */
export class Pulse {
  readonly timer = new Timer(2);
  readonly length = new LengthCounter();
  level = 0;
  /** When `level` next changes by itself. */
  changeAt = NEVER;
  private readonly envelope = new Envelope();
  private readonly sweep: Sweep;
  private duty = 0;
  private period = 0;
  private restarting = false;
  private step = 0;
  // The wave as it is being played, which follows the registers at `refresh`.
  private volume = 0;
  private riseStep = RISE_STEP[0];
  private fallStep = FALL_STEP[0];

  constructor(isFirst: boolean) {
    this.sweep = new Sweep(isFirst);
  }

  /** The registers ask for another wave than the one being played. */
  get stale(): boolean {
    return (
      this.restarting ||
      this.timer.period !== (this.period + 1) * 2 ||
      this.fallStep !== FALL_STEP[this.duty] ||
      this.volume !== this.wantedVolume()
    );
  }

  advance(cycle: number): void {
    this.step = (this.step + this.timer.advance(cycle)) & 7;
  }

  /** Moves to `changeAt`. */
  change(): void {
    const { timer, riseStep, fallStep } = this;
    const rises = this.level === 0;
    timer.tickAt = this.changeAt + timer.period;
    this.step = rises ? riseStep : fallStep;
    this.level = this.volume - this.level;
    this.changeAt += ((rises ? fallStep - riseStep : riseStep - fallStep) & 7) * timer.period;
  }

  write(register: number, value: number, racing: boolean): void {
    if (register === 0) {
      this.duty = value >> 6;
      this.envelope.write(value);
      this.length.halt((value & HALT) !== 0, racing);
    } else if (register === 1) {
      this.sweep.write(value);
    } else if (register === 2) {
      this.period = (this.period & 0x700) | value;
    } else {
      this.period = (this.period & 0xff) | ((value & 7) << 8);
      this.restarting = true;
      this.envelope.restart();
      this.length.load(value, racing);
    }
  }

  clockFrame(isHalfFrame: boolean): void {
    this.envelope.clock();
    if (!isHalfFrame) return;
    this.length.clock();
    this.period = this.sweep.clock(this.period);
  }

  /** Derives the output from the registers. */
  refresh(): void {
    this.timer.period = (this.period + 1) * 2;
    this.volume = this.wantedVolume();
    this.riseStep = RISE_STEP[this.duty];
    this.fallStep = FALL_STEP[this.duty];
    if (this.restarting) this.step = 0;
    this.restarting = false;
    const toRise = (this.riseStep - this.step - 1) & 7;
    const toFall = (this.fallStep - this.step - 1) & 7;
    this.level = toFall < toRise ? this.volume : 0;
    this.changeAt = this.volume === 0 ? NEVER : this.timer.cycleOfTick(Math.min(toRise, toFall) + 1);
  }

  syncState(io: StateIo): void {
    this.timer.syncState(io);
    this.length.syncState(io);
    this.envelope.syncState(io);
    this.sweep.syncState(io);
    this.duty = io.ranged(this.duty, 0, 3);
    this.period = io.ranged(this.period, 0, 0x7ff);
    this.step = io.ranged(this.step, 0, 7);
  }

  private wantedVolume(): number {
    return this.length.count === 0 || this.sweep.mutes(this.period) ? 0 : this.envelope.volume;
  }
}
