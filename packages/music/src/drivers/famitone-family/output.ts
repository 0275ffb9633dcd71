import {
  CONTROL,
  FRAME_COUNTER,
  levelOf,
  LINEAR_HOLD,
  NOISE,
  NOISE_PERIOD_MASK,
  PERIOD_HIGH,
  PERIOD_LOW,
  PERIOD_MASK,
  PULSE1,
  PULSE2,
  registerOf,
  SILENT,
  SWEEP,
  SWEEP_OFF,
  TRIANGLE,
} from "../performance/registers.ts";
import type { Stage } from "../performance/stage.ts";

export interface OutputOptions {
  /** A build with effects collects a frame's values and writes them all at its end. */
  readonly isBuffered: boolean;
  /** Whether a pulse's high period byte is stepped by its sweep unit, which leaves the phase alone. */
  readonly hasSmoothVibrato: boolean;
}

export const TONE_CHANNELS = [PULSE1, PULSE2, TRIANGLE, NOISE];
/** What the drivers set in each channel's control register besides the volume and duty. */
export const CONTROL_FLAGS = [SILENT, SILENT, LINEAR_HOLD, 0xf0];

/** A value that no high period byte has, so that the first is always written. */
const NOT_SENT = 0x80;
const FOUR_STEP_NO_IRQ = 0x40;
/** Five-step mode clocks the sweep units as it is set. */
const CLOCK_SWEEP_NOW = 0xc0;
const SWEEP_TO_LONGER = 0x87;
const SWEEP_TO_SHORTER = 0x8f;

/** The last stage of every driver in the family: from each channel's period and control to register writes. */
export class Output {
  private readonly controls = [...CONTROL_FLAGS];
  private readonly periods = TONE_CHANNELS.map(() => 0);
  private readonly sentHighs = [NOT_SENT, NOT_SENT];

  constructor(
    private readonly stage: Stage,
    private readonly options: OutputOptions,
  ) {}

  /** A null period leaves the last one. On noise it is the period register's value. */
  set(channel: number, control: number, period: number | null): void {
    this.controls[channel] = control & 0xff;
    if (period !== null) this.periods[channel] = period & 0xffff;
    const timer = this.periods[channel] & (channel === NOISE ? NOISE_PERIOD_MASK : PERIOD_MASK);
    this.stage.parts[channel].sound(timer, levelOf(channel, control & 0xff));
    if (this.options.isBuffered) return;
    if (period !== null) this.writePeriod(channel);
    this.write(channel, CONTROL, this.controls[channel]);
  }

  resetPhase(pulse: number): void {
    this.write(pulse, PERIOD_HIGH, this.sentHighs[pulse]);
  }

  endFrame(): void {
    if (!this.options.isBuffered) return;
    for (const channel of TONE_CHANNELS) {
      this.write(channel, CONTROL, this.controls[channel]);
      this.writePeriod(channel);
    }
  }

  private writePeriod(channel: number): void {
    const period = this.periods[channel];
    this.write(channel, PERIOD_LOW, period & 0xff);
    if (channel === TRIANGLE) this.write(channel, PERIOD_HIGH, period >> 8);
    else if (channel !== NOISE) this.writePulseHigh(channel, period);
  }

  /** Only when it changes, because the write restarts the waveform. */
  private writePulseHigh(pulse: number, period: number): void {
    const { hasSmoothVibrato } = this.options;
    const high = (hasSmoothVibrato ? period & PERIOD_MASK : period) >> 8;
    const change = high - this.sentHighs[pulse];
    this.sentHighs[pulse] = high;
    if (hasSmoothVibrato && Math.abs(change) === 1) this.sweepAcross(pulse, change > 0, period & 0xff);
    else if (change !== 0) this.write(pulse, PERIOD_HIGH, high);
  }

  private sweepAcross(pulse: number, isLonger: boolean, low: number): void {
    this.stage.write(FRAME_COUNTER, FOUR_STEP_NO_IRQ);
    this.write(pulse, PERIOD_LOW, isLonger ? 0xff : 0);
    this.write(pulse, SWEEP, isLonger ? SWEEP_TO_LONGER : SWEEP_TO_SHORTER);
    this.stage.write(FRAME_COUNTER, CLOCK_SWEEP_NOW);
    this.write(pulse, SWEEP, SWEEP_OFF);
    this.write(pulse, PERIOD_LOW, low);
  }

  private write(channel: number, register: number, value: number): void {
    this.stage.write(registerOf(channel, register), value);
  }
}
