import { describeStrayPointer } from "../../score/notation.ts";
import type { Sequencer } from "../driver.ts";
import {
  CONTROL,
  DUTY_SHIFT,
  levelOf,
  NOISE,
  NOISE_PERIOD_MASK,
  PERIOD_HIGH,
  PERIOD_LOW,
  PERIOD_MASK,
  registerOf,
  SILENT,
} from "../performance/registers.ts";
import type { Part, Stage } from "../performance/stage.ts";
import {
  effectChannels,
  effectEnvelopeAddress,
  effectPointerAddress,
  readEffect,
  SETTINGS,
  SLIDE_DOWN,
} from "./effect-settings.ts";
import type { EffectSettings } from "./effect-settings.ts";
import type { EnvelopeTable } from "./envelope-table.ts";
import { START_OVER } from "./envelopes.ts";
import { keys } from "./events.ts";
import { isInBank, RANDOM_SEED } from "./layout.ts";
import type { Build } from "./layout.ts";

/** A slide keeps ten bits of the period. */
const SLIDE_MASK = 0x3ff;

/** The random offsets. The driver adds them with whatever carry its last sum left, so that is kept too. */
class Randomness {
  carry = 0;
  private bits = RANDOM_SEED.reduce((bits, byte) => (bits << 8) | byte);

  step(): void {
    this.carry = this.bits >>> 31;
    this.bits = (this.bits << 1) | (((this.bits >>> 30) ^ (this.bits >>> 27)) & 1);
  }

  addTo(byte: number): number {
    const sum = byte + (this.bits >>> 24) + this.carry;
    this.carry = sum >> 8;
    return sum & 0xff;
  }
}

function countDown(byte: number): number {
  return (byte - 1) & 0xff;
}

class EffectChannel {
  private readonly isNoise: boolean;
  private readonly envelope: number;
  private period: number;
  private control: number;
  private envelopeStep = 0;
  private envelopeWait: number;
  private restartWait: number;
  private restartsLeft: number;
  private slideWait: number;

  constructor(
    private readonly build: Build,
    private readonly stage: Stage,
    readonly part: Part,
    private readonly effect: number,
    private readonly settings: EffectSettings,
    private readonly random: Randomness,
  ) {
    this.isNoise = part.channel === NOISE;
    this.envelope = effectEnvelopeAddress(build, settings.envelope);
    this.period = this.isNoise ? settings.period & NOISE_PERIOD_MASK : settings.period;
    this.control = build.memory.byte(this.envelope) | settings.duty;
    this.envelopeWait = settings.envelopeInterval;
    this.restartWait = settings.restartInterval;
    this.restartsLeft = settings.restarts;
    this.slideWait = settings.slideInterval;
  }

  playFrame(): void {
    const { settings, part } = this;
    const isRestarting = this.restartWait === 0 && (settings.isEndless !== 0 || this.restartsLeft > 0);
    this.stepVolume();
    if (isRestarting) this.restart();
    if (isRestarting || this.stage.tick === 0) this.markNote();
    if (isRestarting || this.restartWait !== 0) {
      this.restartWait = countDown(this.restartWait);
      this.stepSlide();
    }
    part.sound(this.timer(), levelOf(part.channel, this.control));
    part.reach(settings.isEndless ? this.endlessState() : `${this.stage.tick}`);
    part.steerOthers();
  }

  /** A random effect repeats in all but its offsets. */
  private endlessState(): string {
    const { settings } = this;
    const period = settings.isRandom ? 0 : this.period;
    const isHeld = this.build.memory.byte(this.envelope + this.envelopeStep) > START_OVER;
    const volume = isHeld ? "held" : `${this.envelopeStep} ${this.envelopeWait}`;
    return `${period} ${this.restartWait} ${settings.slide && this.slideWait} ${volume}`;
  }

  end(): void {
    this.write(CONTROL, SILENT);
  }

  private timer(): number {
    return this.period & (this.isNoise ? NOISE_PERIOD_MASK : PERIOD_MASK);
  }

  private markNote(): void {
    this.part.startNote({
      key: keys.effect(this.effect),
      period: this.timer(),
      firstPeriod: this.timer(),
      timbre: this.isNoise ? 0 : this.settings.duty >> DUTY_SHIFT,
      uses: [keys.effectEnvelope(this.settings.envelope)],
    });
  }

  private stepVolume(): void {
    this.envelopeWait = countDown(this.envelopeWait);
    if (this.envelopeWait !== 0) return;
    this.envelopeWait = this.settings.envelopeInterval;
    const { memory } = this.build;
    const entry = memory.byte(this.envelope + this.envelopeStep);
    if (entry >= START_OVER) this.random.carry = 1;
    if (entry > START_OVER) return;
    if (entry === START_OVER) this.envelopeStep = 0;
    this.control = memory.byte(this.envelope + this.envelopeStep) | this.settings.duty;
    this.envelopeStep = (this.envelopeStep + 1) & 0xff;
    this.write(CONTROL, this.control);
  }

  private restart(): void {
    const { period, isRandom, restartInterval } = this.settings;
    this.restartsLeft = countDown(this.restartsLeft);
    this.restartWait = restartInterval;
    const low = isRandom ? this.random.addTo(period & 0xff) : period & 0xff;
    if (this.isNoise) this.setPeriod(isRandom ? low & NOISE_PERIOD_MASK : low);
    else this.setPeriod((period & 0xff00) | low);
  }

  private stepSlide(): void {
    const { slide, slideStep, slideInterval } = this.settings;
    if (slideInterval !== 0) {
      if (--this.slideWait !== 0) return;
      this.slideWait = slideInterval;
    }
    if (slide === 0) return;
    const widthMask = this.isNoise ? 0xff : 0xffff;
    const step = slideStep & widthMask;
    const period = slide >= SLIDE_DOWN ? this.period + step : this.period - step;
    this.random.carry = Number(slide >= SLIDE_DOWN ? period > widthMask : period >= 0);
    this.setPeriod(period & (this.isNoise ? NOISE_PERIOD_MASK : SLIDE_MASK));
  }

  private setPeriod(period: number): void {
    this.period = period;
    this.write(PERIOD_LOW, period & 0xff);
    if (!this.isNoise) this.write(PERIOD_HIGH, period >> 8);
  }

  private write(register: number, value: number): void {
    this.stage.write(registerOf(this.part.channel, register), value);
  }
}

/** One effect, alone. A tick is a frame. */
export class EffectSequencer implements Sequencer {
  private readonly random = new Randomness();
  private readonly pointer: number;
  private readonly settings: EffectSettings;
  private readonly channels: EffectChannel[];

  constructor(
    private readonly build: Build,
    private readonly envelopes: EnvelopeTable,
    private readonly stage: Stage,
    private readonly effect: number,
  ) {
    this.pointer = effectPointerAddress(build, effect);
    this.settings = readEffect(build, build.memory.word(this.pointer));
    this.channels = effectChannels(build, effect).map(
      (channel) => new EffectChannel(build, stage, stage.parts[channel], effect, this.settings, this.random),
    );
  }

  playFrame(): void {
    const { build, stage, settings } = this;
    const address = build.memory.word(this.pointer);
    stage.beginTick();
    this.random.step();
    const [{ part }] = this.channels;
    if (!isInBank(build, address)) {
      part.fail(this.pointer, describeStrayPointer(address));
      stage.stop();
    } else if (settings.isEndless || stage.tick < settings.frames) {
      if (stage.tick === 0)
        part.meet(this.envelopes.damage(settings.envelope, address + SETTINGS.envelope.offset));
      for (const channel of this.channels) channel.playFrame();
    } else {
      for (const channel of this.channels) channel.end();
      stage.stop();
    }
  }
}
