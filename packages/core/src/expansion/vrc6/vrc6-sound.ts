import { withByte } from "../../register-bits.ts";
import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import { StepSequencer } from "../step-sequencer.ts";

const SAW = 2;
const FREQUENCY_CONTROL = 3;
const HALT = 1;
const TIMES_16 = 2;
const TIMES_256 = 4;
const IGNORE_DUTY = 0x80;
const ENABLE = 0x8000;
const PERIOD = 0x0fff;
/** One step of the chip's linear DAC. */
const UNIT = FULL_PULSE_LEVEL / 15;

/** By duty: 16 steps, of which the last 1 to 8 are high. */
const PULSE_WAVES = Array.from({ length: 8 }, (_, duty) => new Uint8Array(16).fill(1, 15 - duty));
const CONSTANT_WAVE = new Uint8Array(16).fill(1);
/** By rate: every other step adds it to an 8-bit sum, whose top five bits are heard. */
const SAW_WAVES = Array.from({ length: 64 }, (_, rate) =>
  Uint8Array.from({ length: 14 }, (_, step) => (((step >> 1) * rate) & 0xff) >> 3),
);

/** Konami's VRC6: two pulses with eight duties, and a sawtooth. */
export class Vrc6Sound implements SoundChip {
  readonly channels = ["vrc6-pulse1", "vrc6-pulse2", "vrc6-saw"];
  private readonly sequencers = this.channels.map(() => new StepSequencer());
  /** Duty and volume, or the sawtooth's rate. */
  private readonly shapes = new Uint8Array(3);
  /** With the enable bit on top. */
  private readonly periods = new Uint16Array(3);
  private control = 0;

  write(address: number, value: number): void {
    const channel = (address >> 12) - 0x9;
    const register = address & 3;
    if (register === 0) this.shapes[channel] = value;
    else if (register !== FREQUENCY_CONTROL) {
      this.periods[channel] = withByte(this.periods[channel], register - 1, value);
      if (!(this.periods[channel] & ENABLE)) this.sequencers[channel].step = 0;
    } else if (channel === 0) this.control = value;
  }

  run(cycles: number, output: ChipOutput): void {
    const shift = this.control & TIMES_256 ? 8 : this.control & TIMES_16 ? 4 : 0;
    for (let channel = 0; channel <= SAW; channel++) {
      if (!(this.periods[channel] & ENABLE)) {
        output.setLevel(channel, 0, 0);
        continue;
      }
      const shape = this.shapes[channel];
      const period = ((this.periods[channel] & PERIOD) >> shift) + 1;
      const pulseWave = shape & IGNORE_DUTY ? CONSTANT_WAVE : PULSE_WAVES[shape >> 4];
      const wave = channel === SAW ? SAW_WAVES[shape & 0x3f] : pulseWave;
      const volume = channel === SAW ? Math.sign(shape & 0x3f) : shape & 0x0f;
      this.sequencers[channel].run(
        0,
        this.control & HALT ? 0 : cycles,
        period,
        wave,
        volume * UNIT,
        channel,
        output,
      );
    }
  }

  syncState(io: StateIo): void {
    for (const sequencer of this.sequencers) sequencer.syncState(io);
    io.array(this.shapes);
    io.array(this.periods);
    this.control = io.int(this.control);
  }
}
