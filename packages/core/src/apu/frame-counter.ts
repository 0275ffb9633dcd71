import type { StateIo } from "../state/state-io.ts";
import { delayedWriteCycle, NEVER, rebased } from "../timing.ts";

const FIVE_STEPS = 0x80;
const INHIBIT_IRQ = 0x40;

export const QUARTER_FRAME = 1;
export const HALF_FRAME = 2;
const RAISE_FLAG = 4;
const RESTART = 8;
const FIRST_FLAG_STEP = 3;

interface Step {
  readonly cycle: number;
  readonly actions: number;
}

function sequences([first, second, third, fourth, fifth]: readonly number[]): Step[][] {
  const start = [
    { cycle: first, actions: QUARTER_FRAME },
    { cycle: second, actions: QUARTER_FRAME | HALF_FRAME },
    { cycle: third, actions: QUARTER_FRAME },
  ];
  return [
    [
      ...start,
      { cycle: fourth - 1, actions: RAISE_FLAG },
      { cycle: fourth, actions: RAISE_FLAG | QUARTER_FRAME | HALF_FRAME },
      { cycle: fourth + 1, actions: RAISE_FLAG | RESTART },
    ],
    [...start, { cycle: fifth, actions: QUARTER_FRAME | HALF_FRAME }, { cycle: fifth + 1, actions: RESTART }],
  ];
}

/** $4017: the sequencer that clocks envelopes, sweeps and lengths, and raises the frame IRQ. */
export class FrameCounter {
  /** Bit 6 of $4015. */
  flag = false;
  eventAt = 0;
  private control = 0;
  private readonly sequences: Step[][];
  private mode = 0;
  private step = 0;
  private startedAt = 0;
  private restartAt = NEVER;
  private clearFlagAt = NEVER;
  private lastClockAt = -NEVER;

  constructor(stepCycles: readonly number[]) {
    this.sequences = sequences(stepCycles);
    this.plan();
  }

  get irq(): boolean {
    return this.flag && !(this.control & INHIBIT_IRQ);
  }

  /** The next cycle on which `irq` may change. */
  get irqEventAt(): number {
    if (this.control & INHIBIT_IRQ) return NEVER;
    const raises = this.mode === 0 && !this.flag;
    const raisesAt = raises
      ? this.startedAt + this.sequences[0][Math.max(FIRST_FLAG_STEP, this.step)].cycle
      : NEVER;
    return Math.min(raisesAt, this.restartAt, this.clearFlagAt);
  }

  clocksLengthAt(cycle: number): boolean {
    const step = this.sequences[this.mode][this.step];
    return this.startedAt + step.cycle === cycle && (step.actions & HALF_FRAME) !== 0;
  }

  write(value: number, cycle: number): void {
    this.control = value;
    if (value & INHIBIT_IRQ) this.flag = false;
    this.restartAt = delayedWriteCycle(cycle);
    this.plan();
  }

  /** Reset restarts the sequence at once, in the mode that it had. */
  reset(cycle: number): void {
    this.flag = false;
    this.write(this.control & FIVE_STEPS, cycle - 2);
  }

  /** A read of $4015 clears the flag on the next get cycle. */
  acknowledge(cycle: number): void {
    this.clearFlagAt = (cycle + 2) & ~1;
    this.plan();
  }

  /** Does what is due at `eventAt`, and returns which units to clock. */
  fire(): number {
    const cycle = this.eventAt;
    if (cycle === this.clearFlagAt) {
      this.flag = false;
      this.clearFlagAt = NEVER;
    }
    let actions = this.takeStep(cycle);
    if (actions & QUARTER_FRAME) this.lastClockAt = cycle;
    if (cycle === this.restartAt) {
      this.mode = this.control & FIVE_STEPS ? 1 : 0;
      this.restart(cycle);
      this.restartAt = NEVER;
      // Within one APU cycle, the sequence's own clock and the restart's are the same pulse.
      if (this.mode === 1 && cycle - this.lastClockAt > 1) actions |= QUARTER_FRAME | HALF_FRAME;
    }
    this.plan();
    return actions;
  }

  rebase(cycles: number): void {
    this.startedAt -= cycles;
    this.restartAt = rebased(this.restartAt, cycles);
    this.clearFlagAt = rebased(this.clearFlagAt, cycles);
    this.lastClockAt = Math.max(this.lastClockAt - cycles, -NEVER);
    this.plan();
  }

  syncState(io: StateIo): void {
    this.flag = io.bool(this.flag);
    this.control = io.int(this.control);
    this.mode = io.ranged(this.mode, 0, 1);
    this.step = io.ranged(this.step, 0, this.sequences[this.mode].length - 1);
    this.startedAt = io.ranged(this.startedAt, -this.sequences[this.mode][this.step].cycle, 1);
    this.restartAt = io.ranged(this.restartAt, 0, NEVER);
    this.clearFlagAt = io.ranged(this.clearFlagAt, 0, NEVER);
    this.lastClockAt = io.ranged(this.lastClockAt, -NEVER, 1);
    this.plan();
  }

  private takeStep(cycle: number): number {
    const { actions, cycle: offset } = this.sequences[this.mode][this.step];
    if (cycle !== this.startedAt + offset) return 0;
    // Even when inhibited, the flag shows for the first two of its three cycles.
    if (actions & RAISE_FLAG) this.flag = !(actions & RESTART && this.control & INHIBIT_IRQ);
    if (actions & RESTART) this.restart(cycle);
    else this.step++;
    return actions;
  }

  private restart(cycle: number): void {
    this.startedAt = cycle;
    this.step = 0;
  }

  private plan(): void {
    const stepAt = this.startedAt + this.sequences[this.mode][this.step].cycle;
    this.eventAt = Math.min(stepAt, this.restartAt, this.clearFlagAt);
  }
}
