import { withByte } from "../../register-bits.ts";
import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { Divider } from "./divider.ts";
import { Sunsoft5bEnvelope } from "./sunsoft-5b-envelope.ts";

export const SUNSOFT_5B_SELECT = 0xc000;
export const SUNSOFT_5B_DATA = 0xe000;

/** Registers 0-5 are the tones' periods. */
const NOISE_PERIOD = 0x6;
const MIXER = 0x7;
const FIRST_VOLUME = 0x8;
const ENVELOPE_PERIOD = 0xb;
const ENVELOPE_SHAPE = 0xd;

const CHANNELS = 3;
const ALL_CHANNELS = 7;
const USE_ENVELOPE = 0x10;
const CYCLES_PER_TICK = 16;
/** The highest level against a 2A03 pulse. */
const LOUDNESS_DB = 6.5;
/** The DAC has 1.5 dB a step, and its lowest two are silent. */
const LEVELS = Float64Array.from({ length: 32 }, (_, step) =>
  step < 2 ? 0 : FULL_PULSE_LEVEL * 10 ** ((LOUDNESS_DB - 1.5 * (31 - step)) / 20),
);

/** The YM2149 in Sunsoft's 5B: three square waves, which can share one noise and one envelope. */
export class Sunsoft5bSound implements SoundChip {
  readonly channels = ["5b-1", "5b-2", "5b-3"];
  private readonly tones = this.channels.map(() => new Divider());
  private readonly volumes = new Uint8Array(CHANNELS);
  private readonly noise = new Divider();
  private readonly envelope = new Sunsoft5bEnvelope();
  private selected = 0;
  /** Set bits turn off the three tones, then the noise of each channel. */
  private mixer = 0;
  /** A bit for each tone that is high. */
  private toneBits = 0;
  private noiseBits = 1;
  private cyclesToTick = 0;

  write(address: number, value: number): void {
    if (address === SUNSOFT_5B_SELECT) this.selected = value;
    else this.writeRegister(this.selected, value);
  }

  run(cycles: number, output: ChipOutput): void {
    const sounding = this.soundingChannels();
    const usesNoise = (sounding & ~(this.mixer >> CHANNELS)) !== 0;
    let time = this.cyclesToTick;
    this.setLevels(0, output);
    while (time < cycles) {
      const ticksInRun = Math.ceil((cycles - time) / CYCLES_PER_TICK);
      const ticks = output.audible
        ? Math.min(ticksInRun, this.ticksToChange(sounding, usesNoise))
        : ticksInRun;
      this.advance(ticks, usesNoise);
      time += ticks * CYCLES_PER_TICK;
      this.setLevels(time - CYCLES_PER_TICK, output);
    }
    this.cyclesToTick = time - cycles;
  }

  syncState(io: StateIo): void {
    for (const tone of this.tones) tone.syncState(io);
    io.array(this.volumes);
    this.noise.syncState(io);
    this.envelope.syncState(io);
    this.selected = io.ranged(this.selected, 0, 0xff);
    this.mixer = io.int(this.mixer);
    this.toneBits = io.int(this.toneBits);
    this.noiseBits = io.int(this.noiseBits);
    this.cyclesToTick = io.ranged(this.cyclesToTick, 0, CYCLES_PER_TICK);
  }

  private writeRegister(register: number, value: number): void {
    if (register < NOISE_PERIOD) {
      const tone = this.tones[register >> 1];
      tone.period = withByte(tone.period, register & 1, value) & 0x0fff;
    } else if (register === NOISE_PERIOD) this.noise.period = 2 * (value & 0x1f || 1);
    else if (register === MIXER) this.mixer = value;
    else if (register < ENVELOPE_PERIOD) this.volumes[register - FIRST_VOLUME] = value & 0x1f;
    else if (register < ENVELOPE_SHAPE) {
      const { divider } = this.envelope;
      divider.period = withByte(divider.period, register - ENVELOPE_PERIOD, value);
    } else if (register === ENVELOPE_SHAPE) this.envelope.start(value);
  }

  /** A bit for each channel whose volume is not fixed at zero. */
  private soundingChannels(): number {
    const { volumes } = this;
    return (volumes[0] ? 1 : 0) | (volumes[1] ? 2 : 0) | (volumes[2] ? 4 : 0);
  }

  private ticksToChange(sounding: number, usesNoise: boolean): number {
    const { envelope } = this;
    let ticks = usesNoise ? this.noise.ticksLeft : NEVER;
    for (let channel = 0; channel < CHANNELS; channel++) {
      if (((sounding & ~this.mixer) >> channel) & 1) ticks = Math.min(ticks, this.tones[channel].ticksLeft);
      if (this.volumes[channel] & USE_ENVELOPE && !envelope.finished)
        ticks = Math.min(ticks, envelope.divider.ticksLeft);
    }
    return ticks;
  }

  private advance(ticks: number, usesNoise: boolean): void {
    for (let channel = 0; channel < CHANNELS; channel++)
      this.toneBits ^= (this.tones[channel].advance(ticks) & 1) << channel;
    this.envelope.advance(ticks);
    // The real register shifts unheard too, but no ear can tell where noise resumes.
    if (!usesNoise) return;
    for (let shifts = this.noise.advance(ticks); shifts > 0; shifts--) {
      const bits = this.noiseBits;
      this.noiseBits = (bits >> 1) | (((bits ^ (bits >> 3)) & 1) << 16);
    }
  }

  private setLevels(time: number, output: ChipOutput): void {
    const noise = this.noiseBits & 1 ? ALL_CHANNELS : this.mixer >> CHANNELS;
    const high = (this.toneBits | this.mixer) & noise;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const volume = this.volumes[channel];
      const step = volume & USE_ENVELOPE ? this.envelope.level : volume * 2 + 1;
      output.setLevel(channel, time, (high >> channel) & 1 ? LEVELS[step] : 0);
    }
  }
}
