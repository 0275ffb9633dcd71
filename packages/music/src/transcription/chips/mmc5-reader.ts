import type { Timing } from "@cartune/core/timing";
import { Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";
import { DacReader } from "./dac-reader.ts";
import { PulseReader } from "./pulse-reader.ts";

const PULSES_END = 0x5008;
const PCM = 0x5011;
const STATUS = 0x5015;
const PCM_MAX = 0xff;

/** Its length counter runs twice as fast as the 2A03's. */
class Mmc5PulseReader extends PulseReader {
  protected override clockHalf(): void {
    super.clockHalf();
    super.clockHalf();
  }
}

export class Mmc5Reader implements ChipReader {
  readonly voices: readonly Voice[];
  private readonly pulses: readonly PulseReader[];
  private readonly pcm = new Voice("mmc5-pcm", false);
  private readonly dac = new DacReader(PCM_MAX);

  constructor(timing: Timing) {
    this.pulses = [1, 2].map((number) => new Mmc5PulseReader(`mmc5-pulse${number}`, timing));
    this.voices = [...this.pulses.map(({ voice }) => voice), this.pcm];
  }

  write(address: number, value: number): void {
    if (address < PULSES_END) this.pulses[(address >> 2) & 1].write(address & 3, value);
    else if (address === PCM && value !== 0) this.dac.write(value);
    else if (address === STATUS)
      this.pulses.forEach((pulse, bit) => pulse.length.enable((value & (1 << bit)) !== 0));
  }

  endFrame(cycles: number): void {
    for (const pulse of this.pulses) pulse.endFrame(cycles);
    this.dac.endFrame(this.pcm);
  }
}
