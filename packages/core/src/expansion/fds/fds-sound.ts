import { withByte } from "../../register-bits.ts";
import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import { TIMINGS } from "../../timing.ts";
import { FdsEnvelope, FULL_GAIN } from "./fds-envelope.ts";
import { FdsModulator } from "./fds-modulator.ts";

const WAVE_RAM = 0x4040;
const VOLUME_ENVELOPE = 0x4080;
const FREQUENCY_LOW = 0x4082;
const FREQUENCY_HIGH = 0x4083;
const MOD_ENVELOPE = 0x4084;
const MOD_COUNTER = 0x4085;
const MOD_FREQUENCY_LOW = 0x4086;
const MOD_FREQUENCY_HIGH = 0x4087;
const MOD_TABLE = 0x4088;
const MASTER_CONTROL = 0x4089;
const ENVELOPE_SPEED = 0x408a;
const VOLUME_GAIN = 0x4090;
const MOD_GAIN = 0x4092;

const FREQUENCY = 0x0fff;
const HALT_ENVELOPES = 0x4000;
const HALT_WAVE = 0x8000;
const MASTER_VOLUME = 0x03;
const WRITE_WAVE = 0x80;
const POSITION_SHIFT = 18;
const ACCUMULATOR = (1 << 24) - 1;
const BIOS_ENVELOPE_SPEED = 0xe8;

const CYCLES_PER_TICK = 16;
/** Two ticks make one output level: the filter leaves little to hear near that rate. */
const CYCLES_PER_SAMPLE = 2 * CYCLES_PER_TICK;
const LOW_PASS_HZ = 2000;
const SMOOTHING = 1 - Math.exp((-2 * Math.PI * LOW_PASS_HZ * CYCLES_PER_TICK) / TIMINGS.ntsc.cpuHz);
/** Nearer to its input than this, about −120 dB, the filter has arrived. */
const SETTLED = 1e-6;
/** By master volume. At the most the channel swings 2.4 times as far as a 2A03 pulse. */
const UNITS = [2, 3, 4, 5].map((divisor) => (((2.4 * FULL_PULSE_LEVEL) / (63 * FULL_GAIN)) * 2) / divisor);

/** The Famicom Disk System's channel: a 64-step wave with frequency modulation, behind a low-pass filter. */
export class FdsSound implements SoundChip {
  readonly channels = ["fds"];
  private readonly wave = new Uint8Array(64);
  private readonly volume = new FdsEnvelope();
  private readonly modulator = new FdsModulator();
  /** With the halt bits on top. */
  private frequency = HALT_WAVE;
  private masterControl = 0;
  private envelopeSpeed = BIOS_ENVELOPE_SPEED;
  private accumulator = 0;
  /** The volume's gain as of the wave's last start. */
  private gain = 0;
  /** The sample times the gain, which holds while the wave is being written. */
  private dac = 0;
  private filtered = 0;
  private level = 0;
  private cyclesToSample = 0;

  write(address: number, value: number): void {
    if (address < VOLUME_ENVELOPE) {
      if (this.masterControl & WRITE_WAVE) this.wave[address - WAVE_RAM] = value & 0x3f;
    } else if (address === VOLUME_ENVELOPE) {
      this.volume.write(value);
      if (this.volume.gain === 0) this.gain = 0;
    } else if (address === FREQUENCY_LOW) this.frequency = withByte(this.frequency, 0, value);
    else if (address === FREQUENCY_HIGH) this.writeFrequencyHigh(value);
    else if (address === MOD_ENVELOPE) this.modulator.envelope.write(value);
    else if (address === MOD_COUNTER) this.modulator.setCounter(value);
    else if (address === MOD_FREQUENCY_LOW) this.modulator.writeFrequency(0, value);
    else if (address === MOD_FREQUENCY_HIGH) this.modulator.writeFrequency(1, value);
    else if (address === MOD_TABLE) this.modulator.writeTable(value);
    else if (address === MASTER_CONTROL) this.masterControl = value;
    else if (address === ENVELOPE_SPEED) this.envelopeSpeed = value;
  }

  peek(address: number, openBus: number): number {
    const undriven = openBus & 0xc0;
    if (address === VOLUME_GAIN) return undriven | this.volume.gain;
    if (address === MOD_GAIN) return undriven | this.modulator.envelope.gain;
    if (address < WAVE_RAM || address >= VOLUME_ENVELOPE) return openBus;
    const position =
      this.masterControl & WRITE_WAVE ? address - WAVE_RAM : this.accumulator >> POSITION_SHIFT;
    return undriven | this.wave[position];
  }

  run(cycles: number, output: ChipOutput): void {
    let time = this.cyclesToSample;
    output.setLevel(0, 0, this.level);
    for (; time < cycles && !this.isSteady(); time += CYCLES_PER_SAMPLE) {
      this.tick();
      const first = this.filtered;
      this.tick();
      this.level = (first + this.filtered) / 2;
      output.setLevel(0, time, this.level);
    }
    if (time < cycles) {
      const samples = Math.ceil((cycles - time) / CYCLES_PER_SAMPLE);
      if (!(this.frequency & HALT_WAVE))
        this.accumulator = (this.accumulator + 2 * samples * this.pitch()) & ACCUMULATOR;
      time += samples * CYCLES_PER_SAMPLE;
    }
    this.cyclesToSample = time - cycles;
  }

  syncState(io: StateIo): void {
    io.array(this.wave);
    this.volume.syncState(io);
    this.modulator.syncState(io);
    this.frequency = io.int(this.frequency);
    this.masterControl = io.int(this.masterControl);
    this.envelopeSpeed = io.int(this.envelopeSpeed);
    this.accumulator = io.int(this.accumulator);
    this.gain = io.int(this.gain);
    this.dac = io.int(this.dac);
    this.filtered = io.float(this.filtered);
    this.level = io.float(this.level);
    this.cyclesToSample = io.ranged(this.cyclesToSample, 0, CYCLES_PER_SAMPLE);
  }

  private writeFrequencyHigh(value: number): void {
    this.frequency = withByte(this.frequency, 1, value);
    if (this.frequency & HALT_WAVE) this.accumulator = 0;
    if (this.frequency & HALT_ENVELOPES) {
      this.volume.restartTimer();
      this.modulator.envelope.restartTimer();
    }
  }

  private pitch(): number {
    return (this.frequency & FREQUENCY) * this.modulator.pitchFactor;
  }

  private envelopesRun(): boolean {
    return !(this.frequency & HALT_ENVELOPES) && this.envelopeSpeed !== 0;
  }

  /** Whether nothing but the wave's position can change before the next write. */
  private isSteady(): boolean {
    const { volume, modulator } = this;
    if (this.level !== this.dac * UNITS[this.masterControl & MASTER_VOLUME] || this.filtered !== this.level)
      return false;
    if (this.gain !== Math.min(volume.gain, FULL_GAIN)) return false;
    if (this.frequency & HALT_WAVE)
      return (this.masterControl & WRITE_WAVE) !== 0 || this.dac === this.wave[0] * this.gain;
    const ramping = this.envelopesRun() && (volume.moving || modulator.envelope.moving);
    return this.gain === 0 && this.dac === 0 && !ramping && !modulator.running;
  }

  private tick(): void {
    if (!(this.frequency & HALT_WAVE)) {
      if (this.envelopesRun()) {
        const stepCycles = 8 * (this.envelopeSpeed + 1);
        this.volume.run(CYCLES_PER_TICK, stepCycles);
        this.modulator.envelope.run(CYCLES_PER_TICK, stepCycles);
      }
      if (this.modulator.running) this.modulator.tick();
      this.accumulator += this.pitch();
    }
    // A high note can step over position 0, so passing it counts too.
    if (this.accumulator > ACCUMULATOR || this.accumulator >> POSITION_SHIFT === 0)
      this.gain = Math.min(this.volume.gain, FULL_GAIN);
    this.accumulator &= ACCUMULATOR;
    if (!(this.masterControl & WRITE_WAVE))
      this.dac = this.wave[this.accumulator >> POSITION_SHIFT] * this.gain;
    const input = this.dac * UNITS[this.masterControl & MASTER_VOLUME];
    const gap = input - this.filtered;
    this.filtered = Math.abs(gap) < SETTLED ? input : this.filtered + gap * SMOOTHING;
  }
}
