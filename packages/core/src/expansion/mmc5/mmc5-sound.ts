import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import { Mmc5Pulse } from "./mmc5-pulse.ts";

export const MMC5_PCM = 0x5011;
export const MMC5_STATUS = 0x5015;
const LAST_PULSE_REGISTER = 0x5007;

const PCM_CHANNEL = 2;
/** Envelopes and length counters share one clock of about 240 Hz. */
const FRAME_CYCLES = 7424;
/** Seven of its eight bits span as much as the 2A03's sample channel. It is upside down like the pulses. */
const PCM_UNIT = (-3.8 * FULL_PULSE_LEVEL) / 127;

/** Nintendo's MMC5: two pulses and an 8-bit DAC. */
export class Mmc5Sound implements SoundChip {
  readonly channels = ["mmc5-pulse1", "mmc5-pulse2", "mmc5-pcm"];
  private readonly pulses = [new Mmc5Pulse(), new Mmc5Pulse()];
  private pcm = 0;
  private cyclesToFrame = FRAME_CYCLES;

  write(address: number, value: number): void {
    if (address <= LAST_PULSE_REGISTER) this.pulses[(address >> 2) & 1].write(address & 3, value);
    else if (address === MMC5_PCM && value !== 0) this.pcm = value;
    else if (address === MMC5_STATUS) {
      this.pulses[0].setEnabled((value & 1) !== 0);
      this.pulses[1].setEnabled((value & 2) !== 0);
    }
  }

  peek(address: number, openBus: number): number {
    if (address !== MMC5_STATUS) return openBus;
    return (this.pulses[0].active ? 1 : 0) | (this.pulses[1].active ? 2 : 0);
  }

  run(cycles: number, output: ChipOutput): void {
    const { pulses } = this;
    output.setLevel(PCM_CHANNEL, 0, this.pcm * PCM_UNIT);
    for (let start = 0; start < cycles;) {
      const end = Math.min(cycles, start + this.cyclesToFrame);
      pulses[0].run(start, end, 0, output);
      pulses[1].run(start, end, 1, output);
      this.cyclesToFrame -= end - start;
      if (this.cyclesToFrame === 0) {
        this.cyclesToFrame = FRAME_CYCLES;
        pulses[0].clockFrame();
        pulses[1].clockFrame();
      }
      start = end;
    }
  }

  syncState(io: StateIo): void {
    for (const pulse of this.pulses) pulse.syncState(io);
    this.pcm = io.int(this.pcm);
    this.cyclesToFrame = io.ranged(this.cyclesToFrame, 1, FRAME_CYCLES);
  }
}
