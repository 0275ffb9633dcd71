import type { Timing } from "@cartune/core/timing";
import { midiOfHz } from "../../timeline/pitch.ts";
import { Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";

const ADDRESS_PORT = 0xf800;
const AUTO_INCREMENT = 0x80;
const RAM_MASK = 0x7f;
const FIRST_CHANNEL = 0x78;
const CHANNEL_SIZE = 8;
const FREQUENCY_LOW = 0;
const FREQUENCY_MIDDLE = 2;
const LENGTH_AND_FREQUENCY_HIGH = 4;
const WAVE_ADDRESS = 6;
const VOLUME = 7;
const CYCLES_PER_CHANNEL = 15;

export class Namco163Reader implements ChipReader {
  readonly voices = Array.from({ length: 8 }, (_, index) => new Voice(`n163-${index + 1}`, true));
  private readonly ram = new Uint8Array(RAM_MASK + 1);
  private readonly cpuHz: number;
  private port = 0;

  constructor(timing: Timing) {
    this.cpuHz = timing.cpuHz;
  }

  write(address: number, value: number): void {
    if (address >= ADDRESS_PORT) {
      this.port = value;
      return;
    }
    this.ram[this.port & RAM_MASK] = value;
    if (this.port & AUTO_INCREMENT) this.port = Math.min(this.port + 1, AUTO_INCREMENT | RAM_MASK);
  }

  endFrame(): void {
    const { ram } = this;
    const activeChannels = ((ram[FIRST_CHANNEL + VOLUME] >> 4) & 7) + 1;
    const updateHz = this.cpuHz / (CYCLES_PER_CHANNEL * activeChannels);
    this.voices.forEach((voice, channel) => {
      const base = FIRST_CHANNEL - channel * CHANNEL_SIZE;
      const high = ram[base + LENGTH_AND_FREQUENCY_HIGH];
      voice.period = ram[base + FREQUENCY_LOW] | (ram[base + FREQUENCY_MIDDLE] << 8) | ((high & 3) << 16);
      voice.level = channel < activeChannels && voice.period > 0 ? ram[base + VOLUME] & 0x0f : 0;
      voice.pitch = midiOfHz((updateHz * voice.period) / (0x10000 * (256 - (high & 0xfc))));
      voice.timbre = ram[base + WAVE_ADDRESS];
    });
  }
}
