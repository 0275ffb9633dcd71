import type { Timing } from "@cartune/core/timing";
import type { ChipReader, Voice } from "../voice.ts";
import type { CountedChannel } from "./counted-channel.ts";
import { DmcReader } from "./dmc-reader.ts";
import { NoiseReader } from "./noise-reader.ts";
import { SweptPulseReader } from "./pulse-reader.ts";
import { TriangleReader } from "./triangle-reader.ts";

const FIRST_REGISTER = 0x4000;
const DMC_REGISTERS = 0x4010;
const SPRITE_DMA = 0x4014;
const STATUS = 0x4015;
export const FRAME_COUNTER = 0x4017;
const DMC_ENABLED = 0x10;
const FIVE_STEPS = 0x80;

/** The 2A03. It begins with its first four channels enabled, as a track does. */
export class ApuReader implements ChipReader {
  readonly voices: readonly Voice[];
  private readonly channels: readonly CountedChannel[];
  private readonly dmc: DmcReader;
  private fiveSteps = false;
  private frameCounterReset = false;

  constructor(timing: Timing) {
    const pulses = [1, 2].map((number) => new SweptPulseReader(number, timing));
    this.channels = [...pulses, new TriangleReader(timing), new NoiseReader(timing)];
    this.dmc = new DmcReader(timing);
    this.voices = [...this.channels, this.dmc].map(({ voice }) => voice);
    for (const channel of this.channels) channel.length.enable(true);
  }

  write(address: number, value: number): void {
    if (address < DMC_REGISTERS) this.channels[(address - FIRST_REGISTER) >> 2].write(address & 3, value);
    else if (address < SPRITE_DMA) this.dmc.write(address & 3, value);
    else if (address === STATUS) {
      this.channels.forEach((channel, index) => channel.length.enable((value & (1 << index)) !== 0));
      this.dmc.enable((value & DMC_ENABLED) !== 0);
    } else if (address === FRAME_COUNTER) {
      this.fiveSteps = (value & FIVE_STEPS) !== 0;
      this.frameCounterReset = true;
      for (const channel of this.channels) channel.resetSequence(this.fiveSteps);
    }
  }

  endFrame(cycles: number): void {
    // The five-step sequence idles only after the frame in which it was reset.
    const slow = this.fiveSteps && !this.frameCounterReset;
    this.frameCounterReset = false;
    for (const channel of this.channels) {
      channel.slowSequence = slow;
      channel.endFrame(cycles);
    }
    this.dmc.endFrame(cycles);
  }
}
