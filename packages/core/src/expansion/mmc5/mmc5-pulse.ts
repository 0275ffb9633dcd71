import { Envelope } from "../../apu/envelope.ts";
import { LengthCounter } from "../../apu/length-counter.ts";
import { withByte } from "../../register-bits.ts";
import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput } from "../../sound/sound-chip.ts";
import type { Stateful, StateIo } from "../../state/state-io.ts";
import { StepSequencer } from "../step-sequencer.ts";

const HALT = 0x20;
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
  private readonly envelope = new Envelope();
  private readonly length = new LengthCounter();
  private duty = 0;
  private period = 0;

  get active(): boolean {
    return this.length.count > 0;
  }

  write(register: number, value: number): void {
    if (register === 0) {
      this.duty = value >> 6;
      this.envelope.write(value);
      this.length.halt((value & HALT) !== 0);
    } else if (register >= 2) this.period = withByte(this.period, register - 2, value) & 0x7ff;
    if (register !== 3) return;
    this.sequencer.step = 0;
    this.envelope.restart();
    this.length.load(value);
  }

  setEnabled(enabled: boolean): void {
    this.length.enable(enabled);
  }

  clockFrame(): void {
    this.envelope.clock();
    this.length.clock();
  }

  run(start: number, end: number, channel: number, output: ChipOutput): void {
    const volume = this.active ? this.envelope.volume : 0;
    this.sequencer.run(start, end, 2 * (this.period + 1), WAVES[this.duty], volume * UNIT, channel, output);
  }

  syncState(io: StateIo): void {
    this.sequencer.syncState(io);
    this.envelope.syncState(io);
    this.length.syncState(io);
    this.duty = io.ranged(this.duty, 0, 3);
    this.period = io.ranged(this.period, 0, 0x7ff);
  }
}
