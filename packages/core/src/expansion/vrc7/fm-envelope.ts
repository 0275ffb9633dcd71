import type { Stateful, StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";

/** A new note first damps what is left of the last one. */
const DAMP = 0;
const ATTACK = 1;
const DECAY = 2;
const SUSTAIN = 3;
const RELEASE = 4;

const DAMP_RATE = 12;
export const MAX_ATTENUATION = 127;
/** From here on an operator gives no output. */
const INAUDIBLE = 124;

/** By the low two bits of a rate: a bit for each of eight turns, set where the envelope moves. */
const TURNS = [0b10101010, 0b10111010, 0b11101110, 0b11111110];
/** The same for the fastest rates, which always move: of four turns, those where they move twice as far. */
const DOUBLE_TURNS = [0b0000, 0b0001, 0b0101, 0b0111];
/** The upper four bits of a rate. This one has a turn at every sample, and each one below half as many. */
const EVERY_SAMPLE = 13;
const FAST_ATTACK = 12;
const FASTEST = 15;

/** An operator's attenuation over time, in steps of 0.375 dB. All envelopes take their turns from one sample counter. */
export class FmEnvelope implements Stateful {
  attenuation = MAX_ATTENUATION;
  /** In steps of 3 dB. */
  sustainLevel = 0;
  private stage = RELEASE;
  /** Six bits for each stage; 0 stands still. */
  private readonly rates = new Uint8Array(5);

  get silent(): boolean {
    return this.attenuation >= INAUDIBLE;
  }

  /** Takes the patch's four-bit rates, and how much the note's pitch speeds them up. */
  configure(attack: number, decay: number, sustain: number, release: number, boost: number): void {
    const { rates } = this;
    rates[DAMP] = scaleRate(DAMP_RATE, boost);
    rates[ATTACK] = scaleRate(attack, boost);
    rates[DECAY] = scaleRate(decay, boost);
    rates[SUSTAIN] = scaleRate(sustain, boost);
    rates[RELEASE] = scaleRate(release, boost);
  }

  keyOn(): void {
    this.stage = DAMP;
  }

  keyOff(): void {
    this.stage = RELEASE;
  }

  reset(): void {
    this.stage = RELEASE;
    this.attenuation = MAX_ATTENUATION;
  }

  /** Samples after `counter` until `clock` may next change anything. */
  samplesToChange(counter: number): number {
    if (this.stageIsOver()) return 1;
    const rate = this.rates[this.stage];
    if (rate === 0 || (this.stage !== ATTACK && this.attenuation === MAX_ATTENUATION)) return NEVER;
    const waiting = this.waitingBits(rate >> 2);
    if (((counter + 1) & waiting) === 0) return 1;
    const lowBits = this.stage === ATTACK ? waiting | 3 : waiting;
    return lowBits + 1 - (counter & lowBits);
  }

  /** Moves to the sample `counter`. Returns whether a note's attack begins there. */
  clock(counter: number): boolean {
    if (this.stageIsOver()) {
      this.stage++;
      if (this.stage !== ATTACK) return false;
      if (this.rates[ATTACK] >> 2 === FASTEST) this.attenuation = 0;
      return true;
    }
    const rate = this.rates[this.stage];
    if (rate === 0 || counter & this.waitingBits(rate >> 2)) return false;
    if (this.stage === ATTACK) this.attack(rate, counter);
    else this.attenuation = Math.min(MAX_ATTENUATION, this.attenuation + decayStep(rate, counter));
    return false;
  }

  syncState(io: StateIo): void {
    this.attenuation = io.ranged(this.attenuation, 0, MAX_ATTENUATION);
    this.stage = io.ranged(this.stage, DAMP, RELEASE);
  }

  private stageIsOver(): boolean {
    if (this.stage === DAMP) return this.silent;
    if (this.stage === ATTACK) return this.attenuation === 0;
    return this.stage === DECAY && this.attenuation >> 3 === this.sustainLevel;
  }

  /** The counter's bits that are all clear on a turn. An attack's turn lasts four samples. */
  private waitingBits(speed: number): number {
    const bits = (1 << Math.max(0, EVERY_SAMPLE - speed)) - 1;
    return this.stage === ATTACK ? bits & ~3 : bits;
  }

  /** Each step of an attack covers a fraction of what is left. */
  private attack(rate: number, counter: number): void {
    const speed = rate >> 2;
    // The fastest attack happens as the note begins, or not at all.
    if (speed === FASTEST || (speed < FAST_ATTACK && !movesOnTurn(rate, counter))) return;
    const shift = speed < FAST_ATTACK ? 4 : 4 - (speed - FAST_ATTACK) - doublesOnTurn(rate, counter);
    this.attenuation += ~this.attenuation >> shift;
  }
}

function scaleRate(rate: number, boost: number): number {
  return rate === 0 ? 0 : Math.min(63, rate * 4 + boost);
}

function movesOnTurn(rate: number, counter: number): number {
  return (TURNS[rate & 3] >> ((counter >> (EVERY_SAMPLE - (rate >> 2))) & 7)) & 1;
}

function doublesOnTurn(rate: number, counter: number): number {
  return (DOUBLE_TURNS[rate & 3] >> ((counter >> 2) & 3)) & 1;
}

function decayStep(rate: number, counter: number): number {
  const speed = rate >> 2;
  if (speed <= EVERY_SAMPLE) return movesOnTurn(rate, counter);
  return speed === FASTEST ? 2 : 1 + doublesOnTurn(rate, counter);
}
