import { withByte } from "../../register-bits.ts";
import type { Stateful, StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { FmOperator, PHASE_FRACTION, PHASE_MASK, WAVEFORMS } from "./fm-operator.ts";
import type { Note } from "./fm-operator.ts";
import { PATCH_SIZE } from "./patches.ts";
import { EXPONENTIALS, LOG_WAVES, WAVE_STEPS } from "./wave-tables.ts";

const KEY = 0x1000;
const PEDAL = 0x2000;
const MODULATOR_LEVEL = 2;

const TREMOLO_SHIFT = 6;
const TREMOLO_STEPS = 210;
const VIBRATO_SHIFT = 10;
/** After this many samples the tremolo, the vibrato and the envelopes' turns all start again together. */
export const COUNTER_PERIOD = 105 << 15;

/** Two operators: the modulator, which feeds back on itself, bends the carrier's phase. */
export class FmChannel implements Stateful, Note {
  private readonly patches: Uint8Array;
  private readonly modulator = new FmOperator("modulator");
  private readonly carrier = new FmOperator("carrier");
  /** The registers $1x and $2x. */
  private note = 0;
  /** The register $3x: instrument and attenuation. */
  private voice = 0;
  private feedback = 0;
  /** The modulator's last two outputs. */
  private last = 0;
  private beforeLast = 0;

  constructor(patches: Uint8Array) {
    this.patches = patches;
    this.configure();
  }

  get frequency(): number {
    return this.note & 0x1ff;
  }

  get octave(): number {
    return (this.note >> 9) & 7;
  }

  get pedal(): boolean {
    return (this.note & PEDAL) !== 0;
  }

  /** Whether the channel stays silent and unchanged until the next write. */
  get idle(): boolean {
    return this.carrier.envelope.silent && this.samplesToChange(0) === NEVER;
  }

  writeNote(byte: number, value: number): void {
    const before = this.note;
    this.note = withByte(before, byte, value);
    if (this.note & ~before & KEY) {
      this.modulator.envelope.keyOn();
      this.carrier.envelope.keyOn();
    } else if (before & ~this.note & KEY) {
      this.modulator.envelope.keyOff();
      this.carrier.envelope.keyOff();
    }
    if (this.note !== before) this.configure();
  }

  writeVoice(value: number): void {
    this.voice = value;
    this.configure();
  }

  /** Reads the channel's patch anew. */
  configure(): void {
    const { patches } = this;
    const patch = (this.voice >> 4) * PATCH_SIZE;
    this.feedback = patches[patch + WAVEFORMS] & 7;
    this.modulator.configure(patches, patch, this, (patches[patch + MODULATOR_LEVEL] & 0x3f) * 2);
    this.carrier.configure(patches, patch, this, (this.voice & 0x0f) * 8);
  }

  reset(): void {
    this.writeNote(0, 0);
    this.writeNote(1, 0);
    this.writeVoice(0);
    this.modulator.envelope.reset();
    this.carrier.envelope.reset();
  }

  /** Makes `count` samples from the chip's sample `counter` on. With nowhere to put them it only keeps time. */
  render(samples: Int32Array | null, count: number, counter: number): void {
    const { modulator, carrier } = this;
    for (let start = 0; start < count;) {
      const now = counter + start;
      modulator.envelope.clock(now);
      if (carrier.envelope.clock(now)) modulator.phase = carrier.phase = 0;
      // Both operators keep their level and pitch up to `end`.
      const toTremoloStep = (1 << TREMOLO_SHIFT) - (now & ((1 << TREMOLO_SHIFT) - 1));
      const end = Math.min(count, start + Math.min(toTremoloStep, this.samplesToChange(now)));
      if (!carrier.envelope.silent) {
        const vibrato = (now >> VIBRATO_SHIFT) & 7;
        if (samples) this.synthesise(samples, start, end, tremoloAt(now), vibrato);
        modulator.phase = (modulator.phase + (end - start) * modulator.increment(vibrato)) & PHASE_MASK;
        carrier.phase = (carrier.phase + (end - start) * carrier.increment(vibrato)) & PHASE_MASK;
      } else samples?.fill(0, start, end);
      start = end;
    }
  }

  syncState(io: StateIo): void {
    this.modulator.syncState(io);
    this.carrier.syncState(io);
    this.note = io.int(this.note);
    this.voice = io.ranged(this.voice, 0, 0xff);
    this.last = io.int(this.last);
    this.beforeLast = io.int(this.beforeLast);
    if (io.loading) this.configure();
  }

  private samplesToChange(counter: number): number {
    return Math.min(
      this.modulator.envelope.samplesToChange(counter),
      this.carrier.envelope.samplesToChange(counter),
    );
  }

  private synthesise(
    samples: Int32Array,
    start: number,
    end: number,
    tremolo: number,
    vibrato: number,
  ): void {
    const { modulator, carrier } = this;
    const logWaves = LOG_WAVES;
    const exponentials = EXPONENTIALS;
    const stepMask = WAVE_STEPS - 1;
    const fraction = PHASE_FRACTION;
    const modulatorWave = modulator.wave;
    const modulatorLoss = modulator.loss(tremolo);
    const modulatorIncrement = modulator.increment(vibrato);
    const carrierWave = carrier.wave;
    const carrierLoss = carrier.loss(tremolo);
    const carrierIncrement = carrier.increment(vibrato);
    const feedbackShift = 8 - this.feedback;
    const feedbackMask = this.feedback === 0 ? 0 : -1;
    let modulatorPhase = modulator.phase;
    let carrierPhase = carrier.phase;
    let { last, beforeLast } = this;
    for (let index = start; index < end; index++) {
      modulatorPhase = (modulatorPhase + modulatorIncrement) | 0;
      carrierPhase = (carrierPhase + carrierIncrement) | 0;
      const modulatorStep =
        (modulatorPhase >> fraction) + (((last + beforeLast) >> feedbackShift) & feedbackMask);
      // The carrier hears the modulator one sample late.
      const carrierStep = (carrierPhase >> fraction) + 2 * last;
      beforeLast = last;
      last = exponentials[logWaves[modulatorWave + (modulatorStep & stepMask)] + modulatorLoss];
      // The real DAC drops three more bits, which only adds hiss to quiet notes.
      samples[index] = exponentials[logWaves[carrierWave + (carrierStep & stepMask)] + carrierLoss];
    }
    this.last = last;
    this.beforeLast = beforeLast;
  }
}

/** A triangle of 3.7 Hz, up to 13 steps of attenuation. */
function tremoloAt(counter: number): number {
  const step = (counter >> TREMOLO_SHIFT) % TREMOLO_STEPS;
  return Math.min(step, TREMOLO_STEPS - step) >> 3;
}
