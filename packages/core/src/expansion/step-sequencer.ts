import type { ChipOutput } from "../sound/sound-chip.ts";
import type { Stateful, StateIo } from "../state/state-io.ts";

const MAX_STEPS = 16;
const MAX_PERIOD = 0x1000;

/** A timer that walks through a short waveform. It jumps from one change of level to the next. */
export class StepSequencer implements Stateful {
  step = 0;
  /** CPU cycles until the next step. */
  private delay = 0;

  /** Plays `wave` between two times in a run. Each value lasts `period` cycles and is multiplied by `gain`. */
  run(
    start: number,
    end: number,
    period: number,
    wave: Uint8Array,
    gain: number,
    channel: number,
    output: ChipOutput,
  ): void {
    let { step } = this;
    let time = start + this.delay;
    let value = wave[step];
    output.setLevel(channel, start, value * gain);
    if (gain === 0 || !output.audible) {
      const steps = Math.max(0, Math.ceil((end - time) / period));
      step = (step + steps) % wave.length;
      time += steps * period;
    }
    for (; time < end; time += period) {
      step = step + 1 >= wave.length ? 0 : step + 1;
      if (wave[step] === value) continue;
      value = wave[step];
      output.setLevel(channel, time, value * gain);
    }
    this.step = step;
    this.delay = time - end;
  }

  syncState(io: StateIo): void {
    this.step = io.ranged(this.step, 0, MAX_STEPS - 1);
    this.delay = io.ranged(this.delay, 0, MAX_PERIOD);
  }
}
