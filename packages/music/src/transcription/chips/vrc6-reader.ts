import type { Timing } from "@cartune/core/timing";
import { midiOfHz } from "../../timeline/pitch.ts";
import { MAX_LEVEL, RESTARTED, Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";

const FIRST_REGISTER = 0x9000;
const SAW = 2;
const CONTROL = 0;
const PERIOD_LOW = 1;
const PERIOD_HIGH = 2;
const FREQUENCY_CONTROL = 3;
const ENABLED = 0x80;
const IGNORE_DUTY = 0x80;
const HALT = 0x01;
const SHIFT_4 = 0x02;
const SHIFT_8 = 0x04;
/** Above this rate the saw's accumulator overflows, and it gets no louder. */
const LOUDEST_SAW_RATE = 42;

export class Vrc6Reader implements ChipReader {
  readonly voices = ["pulse1", "pulse2", "saw"].map((name) => new Voice(`vrc6-${name}`, true));
  private readonly registers = this.voices.map(() => new Uint8Array(4));
  private readonly cpuHz: number;

  constructor(timing: Timing) {
    this.cpuHz = timing.cpuHz;
  }

  write(address: number, value: number): void {
    const channel = (address - FIRST_REGISTER) >> 12;
    if ((address & 3) === PERIOD_HIGH && !(value & ENABLED)) this.voices[channel].strike = RESTARTED;
    this.registers[channel][address & 3] = value;
  }

  endFrame(): void {
    const frequencyControl = this.registers[0][FREQUENCY_CONTROL];
    const shift = frequencyControl & SHIFT_8 ? 8 : frequencyControl & SHIFT_4 ? 4 : 0;
    this.voices.forEach((voice, channel) => {
      const registers = this.registers[channel];
      const control = registers[CONTROL];
      const running = registers[PERIOD_HIGH] & ENABLED && !(frequencyControl & HALT);
      voice.level = !running ? 0 : channel === SAW ? sawLevel(control) : pulseLevel(control);
      voice.period = registers[PERIOD_LOW] | ((registers[PERIOD_HIGH] & 0x0f) << 8);
      voice.pitch = midiOfHz(this.cpuHz / ((channel === SAW ? 14 : 16) * ((voice.period >> shift) + 1)));
      voice.timbre = channel === SAW ? 0 : (control >> 4) & 7;
    });
  }
}

function pulseLevel(control: number): number {
  return control & IGNORE_DUTY ? 0 : control & 0x0f;
}

function sawLevel(control: number): number {
  return Math.min(MAX_LEVEL, Math.ceil(((control & 0x3f) * MAX_LEVEL) / LOUDEST_SAW_RATE));
}
