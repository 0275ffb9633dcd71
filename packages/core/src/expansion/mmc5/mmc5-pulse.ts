import { withByte } from "../../register-bits.ts";
import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput } from "../../sound/sound-chip.ts";
import type { Stateful, StateIo } from "../../state/state-io.ts";
import { StepSequencer } from "../step-sequencer.ts";

const WAVES = [
  Uint8Array.of(0, 1, 0, 0, 0, 0, 0, 0),
  Uint8Array.of(0, 1, 1, 0, 0, 0, 0, 0),
  Uint8Array.of(0, 1, 1, 1, 1, 0, 0, 0),
  Uint8Array.of(1, 0, 0, 1, 1, 1, 1, 1),
];
/** As loud as the 2A03's pulses, and upside down. */
const UNIT = -FULL_PULSE_LEVEL / 15;

/** The 2A03's pulse with no sweep, and so with no period too short or too long to sound. */
export class Mmc5Pulse implements Stateful {
  private readonly sequencer = new StepSequencer();
  private control = 0;
  private period = 0;
  active = false;

  write(register: number, value: number): void {
    if (register === 0) this.control = value;
    else if (register >= 2) this.period = withByte(this.period, register - 2, value) & 0x7ff;
    if (register === 3) this.sequencer.step = 0;
  }

  setEnabled(enabled: boolean): void {
    this.active = enabled;
  }

  clockFrame(): void {}

  run(start: number, end: number, channel: number, output: ChipOutput): void {
    const volume = this.active ? this.control & 15 : 0;
    this.sequencer.run(
      start,
      end,
      2 * (this.period + 1),
      WAVES[this.control >> 6],
      volume * UNIT,
      channel,
      output,
    );
  }

  syncState(io: StateIo): void {
    this.sequencer.syncState(io);
    this.control = io.int(this.control);
    this.period = io.ranged(this.period, 0, 0x7ff);
  }
}
