import { triangleHalfLevels } from "../sound/dac.ts";
import type { OthersRun } from "../sound/others-run.ts";
import type { StateIo } from "../state/state-io.ts";
import { NEVER } from "../timing.ts";
import { LengthCounter } from "./length-counter.ts";
import { Timer } from "./timer.ts";

const CONTROL = 0x80;
/** Below this period the wave is above 25 kHz, and only its mean is heard. */
const LOWEST_AUDIBLE_PERIOD = 2;
const MEAN_HALF_LEVELS = 15;

/** $4008-$400B. */
export class Triangle {
  readonly timer = new Timer(1);
  readonly length = new LengthCounter();
  /** Twice the DAC's input, so that the mean of 7.5 is a whole number. */
  halfLevels = 30;
  /** When `halfLevels` next changes by itself. */
  changeAt = NEVER;
  private linearControl = 0;
  private linearCount = 0;
  private linearReloading = false;
  private period = 0;
  private step = 0;
  private running = false;

  /** The registers ask for another wave than the one being played. */
  get stale(): boolean {
    return this.timer.period !== this.period + 1 || this.running !== this.wantsToRun();
  }

  advance(cycle: number): void {
    const ticks = this.timer.advance(cycle);
    if (this.running) this.step = (this.step + ticks) & 31;
  }

  /** Moves past `end`, and describes the way in `run`. */
  runTo(end: number, run: OthersRun): void {
    run.triangleStep = this.step;
    run.triangleChangeAt = this.changeAt;
    run.trianglePeriod = this.timer.period;
    run.triangleChanges = 0;
    if (this.changeAt > end) return;
    run.triangleChanges = this.timer.advance(end);
    this.step = (this.step + run.triangleChanges) & 31;
    this.changeAt = this.timer.tickAt;
    this.halfLevels = triangleHalfLevels(this.step);
  }

  write(register: number, value: number, racing: boolean): void {
    if (register === 0) {
      this.linearControl = value;
      this.length.halt((value & CONTROL) !== 0, racing);
    } else if (register === 2) {
      this.period = (this.period & 0x700) | value;
    } else if (register === 3) {
      this.period = (this.period & 0xff) | ((value & 7) << 8);
      this.linearReloading = true;
      this.length.load(value, racing);
    }
  }

  clockFrame(isHalfFrame: boolean): void {
    if (this.linearReloading) this.linearCount = this.linearControl & 0x7f;
    else if (this.linearCount > 0) this.linearCount--;
    if (!(this.linearControl & CONTROL)) this.linearReloading = false;
    if (isHalfFrame) this.length.clock();
  }

  /** Derives the output from the registers. A stopped triangle holds its level. */
  refresh(): void {
    this.timer.period = this.period + 1;
    this.running = this.wantsToRun();
    const ultrasonic = this.running && this.period < LOWEST_AUDIBLE_PERIOD;
    this.halfLevels = ultrasonic ? MEAN_HALF_LEVELS : triangleHalfLevels(this.step);
    this.changeAt = this.running && !ultrasonic ? this.timer.tickAt : NEVER;
  }

  syncState(io: StateIo): void {
    this.timer.syncState(io);
    this.length.syncState(io);
    this.linearControl = io.int(this.linearControl);
    this.linearCount = io.int(this.linearCount);
    this.linearReloading = io.bool(this.linearReloading);
    this.period = io.ranged(this.period, 0, 0x7ff);
    this.step = io.ranged(this.step, 0, 31);
  }

  private wantsToRun(): boolean {
    return this.linearCount > 0 && this.length.count > 0;
  }
}
