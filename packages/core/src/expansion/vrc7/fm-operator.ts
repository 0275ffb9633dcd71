import type { Stateful, StateIo } from "../../state/state-io.ts";
import { FmEnvelope, MAX_ATTENUATION } from "./fm-envelope.ts";
import { ATTENUATION_STEP, SILENCE, WAVE_STEPS } from "./wave-tables.ts";

/** Ten bits of wave step above nine of fraction. */
export const PHASE_FRACTION = 9;
export const PHASE_MASK = (WAVE_STEPS << PHASE_FRACTION) - 1;

/** A patch's bytes come in pairs: the modulator's, then the carrier's. */
const FLAGS = 0;
const KEY_SCALE_LEVEL = 2;
const ATTACK_DECAY = 4;
const SUSTAIN_RELEASE = 6;
/** Shared by both, with the feedback. */
export const WAVEFORMS = 3;

const KEY_SCALE_RATE = 0x10;
const SUSTAINED = 0x20;
const VIBRATO = 0x40;
const TREMOLO = 0x80;
const HALF_WAVE = 0x08;

const PEDAL_RELEASE_RATE = 5;
const PERCUSSIVE_RELEASE_RATE = 7;
const HALF_MULTIPLES = [1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30];
/** By a frequency's top four bits: attenuation in the highest octave, at 3 dB an octave. */
const KEY_SCALE = [0, 24, 32, 37, 40, 43, 45, 47, 48, 50, 51, 52, 53, 54, 55, 56];

/** What a channel's registers tell its operators. */
export interface Note {
  /** Nine bits. */
  readonly frequency: number;
  readonly octave: number;
  /** The sustain bit, which slows the release. */
  readonly pedal: boolean;
}

/** A sine oscillator with an envelope. */
export class FmOperator implements Stateful {
  readonly envelope = new FmEnvelope();
  phase = 0;
  /** Where its waveform starts in `LOG_WAVES`. */
  wave = 0;
  /** 0 for a modulator, 1 for a carrier. */
  private readonly role: number;
  /** The phase's increment at each of the vibrato's eight steps. */
  private readonly increments = new Int32Array(8);
  private fixedAttenuation = 0;
  private hasTremolo = false;

  constructor(role: "modulator" | "carrier") {
    this.role = role === "carrier" ? 1 : 0;
  }

  /** Derives everything that stays the same between register writes. */
  configure(patches: Uint8Array, patch: number, note: Note, attenuation: number): void {
    const own = patch + this.role;
    const flags = patches[own + FLAGS];
    this.wave = patches[patch + WAVEFORMS] & (HALF_WAVE << this.role) ? WAVE_STEPS : 0;
    this.hasTremolo = (flags & TREMOLO) !== 0;
    this.fixedAttenuation = attenuation + keyScaleLevel(patches[own + KEY_SCALE_LEVEL] >> 6, note);
    this.configurePitch(flags, note);
    this.configureEnvelope(flags, patches[own + ATTACK_DECAY], patches[own + SUSTAIN_RELEASE], note);
  }

  increment(vibratoStep: number): number {
    return this.increments[vibratoStep];
  }

  /** What to add to the wave's logarithm. */
  loss(tremolo: number): number {
    if (this.envelope.silent) return SILENCE;
    const total = this.envelope.attenuation + this.fixedAttenuation + (this.hasTremolo ? tremolo : 0);
    return Math.min(total, MAX_ATTENUATION) * ATTENUATION_STEP;
  }

  syncState(io: StateIo): void {
    this.envelope.syncState(io);
    this.phase = io.int(this.phase);
  }

  private configurePitch(flags: number, { frequency, octave }: Note): void {
    const depth = flags & VIBRATO ? frequency >> 6 : 0;
    for (let step = 0; step < 8; step++) {
      const bend = step & 1 ? depth >> 1 : step & 2 ? depth : 0;
      const bent = 2 * frequency + (step & 4 ? -bend : bend);
      this.increments[step] = ((bent * HALF_MULTIPLES[flags & 0x0f]) << octave) >> 2;
    }
  }

  private configureEnvelope(flags: number, attackDecay: number, sustainRelease: number, note: Note): void {
    const boost = ((note.octave << 1) | (note.frequency >> 8)) >> (flags & KEY_SCALE_RATE ? 0 : 2);
    const rate = sustainRelease & 0x0f;
    const sustained = flags & SUSTAINED;
    const release = note.pedal ? PEDAL_RELEASE_RATE : sustained ? rate : PERCUSSIVE_RELEASE_RATE;
    // A modulator's envelope stands still once the key is up.
    this.envelope.configure(
      attackDecay >> 4,
      attackDecay & 0x0f,
      sustained ? 0 : rate,
      this.role ? release : 0,
      boost,
    );
    this.envelope.sustainLevel = sustainRelease >> 4;
  }
}

/** Settings 1-3 take 1.5, 3 and 6 dB an octave. */
function keyScaleLevel(setting: number, { frequency, octave }: Note): number {
  if (setting === 0) return 0;
  return (Math.max(0, KEY_SCALE[frequency >> 5] - 8 * (7 - octave)) << setting) >> 2;
}
