import type { Timing } from "@cartune/core/timing";
import { KEYED, MAX_LEVEL, Voice } from "../voice.ts";
import { DacReader } from "./dac-reader.ts";

const FLAGS = 0;
const DIRECT_LOAD = 1;
const ADDRESS = 2;
const LENGTH = 3;
const LOOP = 0x40;
const RATE = 0x0f;
const DAC_MAX = 0x7f;
const SAMPLE_START = 0xc000;

export class DmcReader {
  readonly voice = new Voice("dmc", false);
  private readonly timing: Timing;
  private readonly registers = new Uint8Array(4);
  private readonly dac = new DacReader(DAC_MAX);
  private bitsLeft = 0;
  private sampleAddress = SAMPLE_START;

  constructor(timing: Timing) {
    this.timing = timing;
  }

  write(register: number, value: number): void {
    this.registers[register] = value;
    if (register === DIRECT_LOAD) this.dac.write(value & DAC_MAX);
  }

  enable(enabled: boolean): void {
    if (!enabled) this.bitsLeft = 0;
    // A sample of one byte is a timer or a way to stop, and no sound.
    if (!enabled || this.bitsLeft > 0 || this.registers[LENGTH] === 0) return;
    this.bitsLeft = (this.registers[LENGTH] * 16 + 1) * 8;
    this.sampleAddress = SAMPLE_START + this.registers[ADDRESS] * 64;
    this.voice.strike = KEYED;
  }

  endFrame(cycles: number): void {
    const { voice } = this;
    this.dac.endFrame(voice);
    voice.period = voice.pitch = this.registers[FLAGS] & RATE;
    if (this.bitsLeft <= 0) return;
    voice.level = MAX_LEVEL;
    voice.timbre = this.sampleAddress;
    if (!(this.registers[FLAGS] & LOOP)) this.bitsLeft -= cycles / this.timing.dmcPeriods[voice.period];
  }
}
