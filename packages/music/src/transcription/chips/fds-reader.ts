import type { Timing } from "@cartune/core/timing";
import { midiOfHz } from "../../timeline/pitch.ts";
import { MAX_LEVEL, RESTARTED, Voice } from "../voice.ts";
import type { ChipReader } from "../voice.ts";

const VOLUME_ENVELOPE = 0x4080;
const FREQUENCY_LOW = 0x4082;
const FREQUENCY_HIGH = 0x4083;
const WAVE_CONTROL = 0x4089;
const ENVELOPE_SPEED = 0x408a;
const DIRECT_GAIN = 0x80;
const RISING = 0x40;
const GAIN_OR_SPEED = 0x3f;
const HALT_WAVE = 0x80;
const HALT_ENVELOPE = 0x40;
const WAVE_WRITABLE = 0x80;
const FULL_GAIN = 32;
const BIOS_ENVELOPE_SPEED = 0xe8;
const PHASE_STEPS = 64 * 0x10000;

/** The Disk System's channel. Its pitch is the carrier's: the modulator counts as timbre. */
export class FdsReader implements ChipReader {
  readonly voices = [new Voice("fds", true)];
  private readonly cpuHz: number;
  private envelope = DIRECT_GAIN;
  private envelopeSpeed = BIOS_ENVELOPE_SPEED;
  private envelopeCycles = 0;
  private gain = 0;
  private frequencyLow = 0;
  private frequencyHigh = HALT_WAVE;
  private waveControl = 0;

  constructor(timing: Timing) {
    this.cpuHz = timing.cpuHz;
  }

  write(address: number, value: number): void {
    if (address === VOLUME_ENVELOPE) {
      this.envelope = value;
      this.envelopeCycles = 0;
      if (value & DIRECT_GAIN) this.gain = value & GAIN_OR_SPEED;
    } else if (address === FREQUENCY_HIGH) {
      this.frequencyHigh = value;
      if (value & HALT_WAVE) this.voices[0].strike = RESTARTED;
    } else if (address === FREQUENCY_LOW) this.frequencyLow = value;
    else if (address === WAVE_CONTROL) this.waveControl = value;
    else if (address === ENVELOPE_SPEED) this.envelopeSpeed = value;
  }

  endFrame(cycles: number): void {
    const [voice] = this.voices;
    const firstGain = this.gain;
    this.runEnvelope(cycles);
    voice.period = this.frequencyLow | ((this.frequencyHigh & 0x0f) << 8);
    const running = voice.period > 0 && !(this.frequencyHigh & HALT_WAVE || this.waveControl & WAVE_WRITABLE);
    const gain = Math.min(Math.max(firstGain, this.gain), FULL_GAIN);
    voice.level = running ? Math.ceil((gain * MAX_LEVEL) / FULL_GAIN) : 0;
    voice.pitch = midiOfHz((this.cpuHz * voice.period) / PHASE_STEPS);
  }

  private runEnvelope(cycles: number): void {
    if (this.envelope & DIRECT_GAIN || this.frequencyHigh & (HALT_WAVE | HALT_ENVELOPE)) return;
    if (this.envelopeSpeed === 0) return;
    const stepCycles = 8 * ((this.envelope & GAIN_OR_SPEED) + 1) * (this.envelopeSpeed + 1);
    const steps = Math.floor((this.envelopeCycles + cycles) / stepCycles);
    this.envelopeCycles += cycles - steps * stepCycles;
    if (this.envelope & RISING) this.gain = Math.min(this.gain + steps, FULL_GAIN);
    else this.gain = Math.max(this.gain - steps, 0);
  }
}
