import type { StateIo } from "../state/state-io.ts";
import { quantize } from "./dac.ts";
import { APU_CHANNELS, type Mixer } from "./mixer.ts";
import type { ChipOutput, SoundChip } from "./sound-chip.ts";

/** Runs a cartridge's sound chips when they are needed, and wires their channels to the mixer. */
export class ExpansionSound implements ChipOutput {
  private readonly chips: readonly SoundChip[];
  private readonly mixer: Mixer;
  private cycle = 0;
  private firstChannel = 0;

  constructor(chips: readonly SoundChip[], mixer: Mixer) {
    this.chips = chips;
    this.mixer = mixer;
  }

  get audible(): boolean {
    return this.mixer.audible;
  }

  setLevel(channel: number, offset: number, level: number): void {
    this.mixer.setChipLevel(this.firstChannel + channel, this.cycle + offset, quantize(level));
  }

  runTo(cycle: number): void {
    if (cycle <= this.cycle) return;
    this.firstChannel = APU_CHANNELS.length;
    for (let index = 0; index < this.chips.length; index++) {
      const chip = this.chips[index];
      chip.run(cycle - this.cycle, this);
      this.firstChannel += chip.channels.length;
    }
    this.cycle = cycle;
  }

  /** Runs to `cycle`, then takes `cycles` off the clock. */
  rebase(cycle: number, cycles: number): void {
    this.runTo(cycle);
    this.cycle -= cycles;
  }

  syncState(io: StateIo): void {
    this.cycle = io.ranged(this.cycle, 0, 1);
    for (const chip of this.chips) chip.syncState(io);
  }
}
