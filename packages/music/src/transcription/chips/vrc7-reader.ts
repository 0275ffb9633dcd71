import type { Timing } from "@cartune/core/timing";
import { midiOfHz } from "../../timeline/pitch.ts";
import { KEYED, MAX_LEVEL, Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";

const DATA_PORT = 0x9030;
const CHANNELS = 6;
const FREQUENCY = 0x10;
const CONTROL = 0x20;
const PATCH_AND_ATTENUATION = 0x30;
const KEY = 0x10;
/** The chip has a crystal of its own, so its pitch is the same in every region. */
const SAMPLE_HZ = 3_579_545 / 72;
const PHASE_BITS = 19;
/** Most patches have died away by now, and drivers leave the key down when a tune is over. */
const LONGEST_NOTE_SECONDS = 10;

/** A note lasts while its key is down. Its level is the channel's volume, not the patch's envelope. */
export class Vrc7Reader implements ChipReader {
  readonly voices = Array.from({ length: CHANNELS }, (_, index) => new Voice(`vrc7-${index + 1}`, true));
  private readonly registers = new Uint8Array(0x40);
  private readonly unchangedCycles = new Float64Array(CHANNELS);
  private readonly longestNoteCycles: number;
  private selected = 0;

  constructor(timing: Timing) {
    this.longestNoteCycles = LONGEST_NOTE_SECONDS * timing.cpuHz;
  }

  write(address: number, value: number): void {
    if (address < DATA_PORT) {
      this.selected = value & 0x3f;
      return;
    }
    const { selected, registers } = this;
    const channel = selected - CONTROL;
    if (channel >= 0 && channel < CHANNELS && value !== registers[selected]) {
      this.unchangedCycles[channel] = 0;
      if (value & ~registers[selected] & KEY) this.voices[channel].strike = KEYED;
    }
    registers[selected] = value;
  }

  endFrame(cycles: number): void {
    const { registers } = this;
    this.voices.forEach((voice, channel) => {
      const control = registers[CONTROL + channel];
      const frequency = registers[FREQUENCY + channel] | ((control & 1) << 8);
      const octave = (control >> 1) & 7;
      const attenuation = registers[PATCH_AND_ATTENUATION + channel] & 0x0f;
      const sounding =
        control & KEY && frequency > 0 && this.unchangedCycles[channel] < this.longestNoteCycles;
      voice.level = sounding ? Math.max(1, MAX_LEVEL - attenuation) : 0;
      voice.period = frequency | (octave << 9);
      voice.pitch = midiOfHz((SAMPLE_HZ * frequency) / (1 << (PHASE_BITS - octave)));
      voice.timbre = registers[PATCH_AND_ATTENUATION + channel] >> 4;
      this.unchangedCycles[channel] += cycles;
    });
  }
}
