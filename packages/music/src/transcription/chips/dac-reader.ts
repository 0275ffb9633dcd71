import { MAX_LEVEL } from "../voice.ts";
import type { Voice } from "../voice.ts";

/** One or two steps in a frame only set a level, as drivers do around a sample. */
const FEWEST_STEPS = 3;
/** A level that changes in this many frames on end is a tone made by a fast play routine. */
const FEWEST_MOVING_FRAMES = 8;

/** Follows a DAC that the CPU feeds with samples. */
export class DacReader {
  private readonly fullScale: number;
  private value = 0;
  private lowest = 0;
  private highest = 0;
  private steps = 0;
  private movingFrames = 0;

  constructor(fullScale: number) {
    this.fullScale = fullScale;
  }

  write(value: number): void {
    if (value === this.value) return;
    this.value = value;
    this.lowest = Math.min(this.lowest, value);
    this.highest = Math.max(this.highest, value);
    this.steps++;
  }

  /** Gives the voice the frame's swing as its level, and the number of steps as its timbre. */
  endFrame(voice: Voice): void {
    this.movingFrames = this.steps > 0 ? this.movingFrames + 1 : 0;
    const playing = this.steps >= FEWEST_STEPS || this.movingFrames >= FEWEST_MOVING_FRAMES;
    voice.level = playing ? Math.ceil(((this.highest - this.lowest) * MAX_LEVEL) / this.fullScale) : 0;
    voice.timbre = this.steps;
    this.lowest = this.highest = this.value;
    this.steps = 0;
  }
}
