import type { Timing } from "@cartune/core/timing";
import { midiOfHz } from "../../timeline/pitch.ts";
import { KEYED, MAX_LEVEL, Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";

const DATA_PORT = 0xe000;
const DISABLES = 7;
const FIRST_VOLUME = 8;
const ENVELOPE_LOW = 11;
const ENVELOPE_HIGH = 12;
const ENVELOPE_SHAPE = 13;
const TONE_OFF = 0x01;
const NOISE_OFF = 0x08;
const USE_ENVELOPE = 0x10;
const CONTINUE = 0x08;
const ATTACK = 0x04;
const ALTERNATE = 0x02;
const HOLD = 0x01;
const TONE_CYCLES = 32;
const RAMP_CYCLES = 512;
/** An envelope that repeats faster than this is heard as a tone. */
const LOWEST_TONE_HZ = 20;

export class Sunsoft5bReader implements ChipReader {
  readonly voices = [1, 2, 3].map((number) => new Voice(`5b-${number}`, true));
  private readonly registers = new Uint8Array(16);
  private readonly cpuHz: number;
  private selected = 0;
  /** Ramps since the envelope was started. */
  private ramps = Infinity;

  constructor(timing: Timing) {
    this.cpuHz = timing.cpuHz;
  }

  write(address: number, value: number): void {
    if (address < DATA_PORT) this.selected = value;
    else if (this.selected < this.registers.length) {
      this.registers[this.selected] = value;
      if (this.selected === ENVELOPE_SHAPE) this.ramps = 0;
    }
  }

  endFrame(cycles: number): void {
    const { registers } = this;
    const shape = registers[ENVELOPE_SHAPE];
    const rampCycles = RAMP_CYCLES * (registers[ENVELOPE_LOW] | (registers[ENVELOPE_HIGH] << 8) || 1);
    const repeats = (shape & (CONTINUE | HOLD)) === CONTINUE;
    const envelopeHz = repeats ? this.cpuHz / (rampCycles * (shape & ALTERNATE ? 2 : 1)) : 0;
    const envelopeSings = envelopeHz >= LOWEST_TONE_HZ;
    this.voices.forEach((voice, channel) => {
      const volume = registers[FIRST_VOLUME + channel];
      const disables = (registers[DISABLES] >> channel) & (TONE_OFF | NOISE_OFF);
      const enveloped = (volume & USE_ENVELOPE) !== 0;
      voice.period = registers[channel * 2] | ((registers[channel * 2 + 1] & 0x0f) << 8);
      voice.timbre = disables | (volume & USE_ENVELOPE);
      const buzzes = enveloped && envelopeSings;
      voice.pitch = midiOfHz(
        buzzes && disables & TONE_OFF ? envelopeHz : this.cpuHz / (TONE_CYCLES * (voice.period || 1)),
      );
      if (buzzes) voice.level = MAX_LEVEL;
      else if (disables === (TONE_OFF | NOISE_OFF)) voice.level = 0;
      else voice.level = enveloped ? envelopeLevel(shape, this.ramps) : volume & 0x0f;
      if (enveloped && this.ramps === 0) voice.strike = KEYED;
    });
    this.ramps += cycles / rampCycles;
  }
}

function envelopeLevel(shape: number, ramps: number): number {
  const attacks = (shape & ATTACK) !== 0;
  const alternates = (shape & ALTERNATE) !== 0;
  if (ramps >= 1 && !(shape & CONTINUE)) return 0;
  if (ramps >= 1 && shape & HOLD) return attacks !== alternates ? MAX_LEVEL : 0;
  const rising = attacks !== (alternates && ramps % 2 >= 1);
  const step = Math.floor((ramps % 1) * (MAX_LEVEL + 1));
  return rising ? step : MAX_LEVEL - step;
}
