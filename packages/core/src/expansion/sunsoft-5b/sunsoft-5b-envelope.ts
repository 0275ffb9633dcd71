import type { Stateful, StateIo } from "../../state/state-io.ts";
import { Divider } from "./divider.ts";

const HOLD = 1;
const ALTERNATE = 2;
const ATTACK = 4;
const CONTINUE = 8;
const RAMP_STEPS = 32;
const TOP = RAMP_STEPS - 1;

/** The ramp that the three channels share. */
export class Sunsoft5bEnvelope implements Stateful {
  readonly divider = new Divider();
  private shape = 0;
  /** Two ramps for a shape that repeats; any other stops at the end of the first. */
  private step = RAMP_STEPS;

  /** 0-31. */
  get level(): number {
    const { shape, step } = this;
    const turned = step >= RAMP_STEPS && (shape & ALTERNATE) !== 0;
    const rising = ((shape & ATTACK) !== 0) !== turned;
    if (this.finished) return shape & CONTINUE && rising ? TOP : 0;
    return rising ? step & TOP : ~step & TOP;
  }

  get finished(): boolean {
    return !this.repeats && this.step === RAMP_STEPS;
  }

  private get repeats(): boolean {
    return (this.shape & (CONTINUE | HOLD)) === CONTINUE;
  }

  start(shape: number): void {
    this.shape = shape;
    this.step = 0;
    this.divider.restart();
  }

  advance(ticks: number): void {
    const step = this.step + this.divider.advance(ticks);
    this.step = this.repeats ? step % (2 * RAMP_STEPS) : Math.min(step, RAMP_STEPS);
  }

  syncState(io: StateIo): void {
    this.divider.syncState(io);
    this.shape = io.int(this.shape);
    this.step = io.int(this.step);
  }
}
