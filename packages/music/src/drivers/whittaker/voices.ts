import { Sweep } from "@cartune/core/apu/sweep";
import { signedByte } from "../../score/notation.ts";
import type { ElementKey } from "../../score/score-builder.ts";
import {
  CONTROL,
  DUTY_SHIFT,
  levelOf,
  LINEAR_HOLD,
  NOISE,
  NOISE_PERIOD_MASK,
  PERIOD_HIGH,
  PERIOD_LOW,
  PERIOD_MASK,
  PULSE1,
  registerOf,
  SILENT,
  SWEEP,
  TRIANGLE,
  VOLUME_MASK,
} from "../performance/registers.ts";
import type { Damage, Part, Stage } from "../performance/stage.ts";
import type { EnvelopeTables } from "./envelope-table.ts";
import { LAST_ENTRY, START_OVER } from "./envelopes.ts";
import { keys } from "./events.ts";
import { splitPointer } from "./layout.ts";
import type { Build } from "./layout.ts";

const SWEEP_CLOCKS_PER_FRAME = 2;

/** The sound of one channel: its settings, its envelopes, and the writes that they lead to. */
export class ChannelVoice {
  duty: number;
  sweep = 0;
  /** Triangle: frames after which each note is cut, 0 for never. */
  cutAfter = 0;
  private volumeEnvelope = 0;
  private pitchEnvelope = 0;
  /** What is wrong with each of the two, which counts once it is stepped. */
  private volumeDamage: Damage | null = null;
  private pitchDamage: Damage | null = null;
  private pitchStep = 0;
  private isVolumeRunning = false;
  private volumeStep = 0;
  private volumeWait = 0;
  /** The repeat count of the envelope that ran last, which also times the next note's first entry. */
  private volumeRepeats = 0;
  private framesToCut = 0;
  private period = 0;
  private periodLow = 0;
  private control = 0;
  private isStruck = false;
  /** The period in the chip, where its sweep unit moves it. */
  private timer = 0;
  private readonly sweepUnit: Sweep;
  private readonly channel: number;

  constructor(
    private readonly build: Build,
    private readonly envelopes: EnvelopeTables,
    private readonly stage: Stage,
    private readonly part: Part,
  ) {
    this.channel = part.channel;
    this.sweepUnit = new Sweep(part.channel === PULSE1);
    this.duty = part.channel === NOISE ? SILENT : 0;
    this.setVolumeEnvelope(0, build.tables.volumeEnvelopes.low);
    this.setPitchEnvelope(0, build.tables.pitchEnvelopes.low);
  }

  /** A pulse forgets its sweep and halts its volume at each read. Noise never halts, even for a rest. */
  beginRead(): void {
    this.sweep = 0;
    this.isVolumeRunning = this.channel === NOISE;
  }

  setVolumeEnvelope(index: number, chosenAt: number): void {
    this.volumeEnvelope = index;
    this.volumeDamage = this.envelopes.volume.damage(index, chosenAt);
  }

  setPitchEnvelope(index: number, chosenAt: number): void {
    this.pitchDamage = this.envelopes.pitch.damage(index, chosenAt);
    this.pitchEnvelope = index;
    this.pitchStep = 0;
  }

  /** `period` is a word of the period table, or the noise's period index. */
  strike(key: ElementKey, period: number): void {
    if (this.stage.isSketch) return this.part.startNote({ key, period: period & PERIOD_MASK });
    this.period = period;
    this.isStruck = true;
    this.timer = period & PERIOD_MASK;
    this.sweepUnit.write(this.sweep);
    if (this.channel < TRIANGLE) this.write(SWEEP, this.sweep);
    this.write(PERIOD_LOW, period & 0xff);
    this.write(PERIOD_HIGH, period >> 8);
    const uses = [keys.pitchEnvelope(this.pitchEnvelope)];
    if (this.channel === TRIANGLE) {
      this.framesToCut = this.cutAfter;
      this.setLinearCounter(LINEAR_HOLD | 1);
    } else {
      this.isVolumeRunning = true;
      this.volumeStep = 1;
      this.volumeWait = this.volumeRepeats;
      uses.unshift(keys.volumeEnvelope(this.volumeEnvelope));
    }
    const timbre = this.channel === TRIANGLE ? undefined : this.duty >> DUTY_SHIFT;
    this.part.startNote({ key, period: this.timer, firstPeriod: this.timer, timbre, uses });
  }

  rest(): void {
    if (this.channel === TRIANGLE) this.framesToCut = 1;
    else this.control = SILENT;
  }

  tie(): void {
    this.isVolumeRunning = true;
  }

  stepEnvelopes(): void {
    if (this.channel !== TRIANGLE) this.stepVolume();
    else if (this.framesToCut > 0 && --this.framesToCut === 0) this.setLinearCounter(0);
    this.stepPitch();
  }

  /** The writes that end every frame. */
  send(): void {
    if (this.channel !== TRIANGLE) this.write(CONTROL, this.control);
    if (this.sweep === 0) this.write(PERIOD_LOW, this.periodLow);
    if (this.sweep === 0) this.timer = (this.timer & ~0xff) | this.periodLow;
    const isMuted = this.channel < TRIANGLE && this.sweepUnit.mutes(this.timer);
    // The length counter, which only a note loads, keeps a channel silent until then.
    this.part.sound(this.timer, this.isStruck && !isMuted ? levelOf(this.channel, this.control) : 0);
    for (let clock = 0; clock < SWEEP_CLOCKS_PER_FRAME; clock++)
      this.timer = this.sweepUnit.clock(this.timer);
  }

  private stepVolume(): void {
    if (!this.isVolumeRunning) return;
    this.part.meet(this.volumeDamage);
    const { memory, tables } = this.build;
    const envelope = splitPointer(this.build, tables.volumeEnvelopes, this.volumeEnvelope);
    const entry = memory.byte(envelope + this.volumeStep);
    this.volumeRepeats = memory.byte(envelope);
    this.control = (entry & VOLUME_MASK) | this.duty;
    if (entry >= LAST_ENTRY) return;
    this.volumeWait = signedByte(this.volumeWait - 1);
    if (this.volumeWait >= 0) return;
    this.volumeWait = this.volumeRepeats;
    this.volumeStep = (this.volumeStep + 1) & 0xff;
  }

  private stepPitch(): void {
    this.part.meet(this.pitchDamage);
    const { memory, tables } = this.build;
    const envelope = splitPointer(this.build, tables.pitchEnvelopes, this.pitchEnvelope);
    if (memory.byte(envelope + this.pitchStep) === START_OVER) this.pitchStep = 0;
    const offset = memory.byte(envelope + this.pitchStep);
    this.pitchStep = (this.pitchStep + 1) & 0xff;
    this.periodLow = (this.period + offset) & (this.channel === NOISE ? NOISE_PERIOD_MASK : 0xff);
  }

  private setLinearCounter(value: number): void {
    this.control = value;
    this.write(CONTROL, value);
  }

  private write(register: number, value: number): void {
    this.stage.write(registerOf(this.channel, register), value);
  }
}
