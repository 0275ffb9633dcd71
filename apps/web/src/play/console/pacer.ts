/** Sound that should still be waiting when a frame is run. With a PAL frame on top it stays under 60 ms. */
const TARGET_SECONDS = 0.033;
/** Under this a frame is run at once, and over the next it waits, whatever the timer says. */
const FLOOR_SECONDS = 0.022;
const CEILING_SECONDS = 0.039;
/** The share of the queue's error by which each frame moves the timer. */
const STEERING = 0.05;

/** A machine that cannot keep a short queue filled gets a longer one, and slowly loses it again. */
const MARGIN_STEP_SECONDS = 0.015;
const MAX_MARGIN_SECONDS = 0.12;
const MARGIN_DECAY_PER_SECOND = 0.001;
/** The first frames are slow while their code is compiled, which says nothing about the rest. */
const WARM_UP_SECONDS = 2;

/** Time lost beyond this, as when the machine slept, is not made up. */
const MAX_CATCH_UP_SECONDS = 0.25;

/**
 * Decides when frames run. A timer spaces them evenly, which a sound device's bursts would not, and the
 * length of the sound queue steers that timer, so the sound clock sets the speed. With no queue the timer rules.
 */
export class Pacer {
  readonly #period: number;
  readonly #leastMargin: number;
  #margin: number;
  #due = 0;
  #warmAt: number | null = null;

  /** `burstSeconds` is how much sound the device takes at a time. */
  constructor(frameHz: number, burstSeconds: number) {
    this.#period = 1 / frameHz;
    this.#leastMargin = this.#margin = Math.max(0, burstSeconds - FLOOR_SECONDS);
  }

  get targetSeconds(): number {
    return TARGET_SECONDS + this.#margin;
  }

  start(now: number): void {
    this.#due = now;
    this.#warmAt ??= now + WARM_UP_SECONDS;
  }

  noteUnderrun(now: number): void {
    if (now < (this.#warmAt ?? Infinity)) return;
    this.#margin = Math.min(this.#margin + MARGIN_STEP_SECONDS, this.#leastMargin + MAX_MARGIN_SECONDS);
  }

  secondsUntilDue(now: number): number {
    return this.#due - now;
  }

  /** Whether to run a frame now. `queued` is the sound that is waiting, or null if no device is taking it. */
  takeFrame(now: number, queued: number | null): boolean {
    if (queued === null) {
      if (now < this.#due) return false;
      this.#due = Math.max(this.#due, now - MAX_CATCH_UP_SECONDS) + this.#period;
      return true;
    }
    const level = queued - this.#margin;
    if (level > CEILING_SECONDS || (level >= FLOOR_SECONDS && now < this.#due)) return false;
    const onTime = now >= this.#due && now < this.#due + this.#period;
    this.#due = (onTime ? this.#due : now) + this.#period + STEERING * (level - TARGET_SECONDS);
    this.#margin = Math.max(this.#leastMargin, this.#margin - MARGIN_DECAY_PER_SECOND * this.#period);
    return true;
  }
}
