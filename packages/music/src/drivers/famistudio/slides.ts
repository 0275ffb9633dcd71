import { signedByte } from "../../score/notation.ts";

/** The distance that a note still has to go, as a fixed-point number that a step carries toward zero. */
export class PitchSlide {
  private distance = 0;
  private stepSize = 0;

  /** A tone's distance is in periods, with one bit of fraction; the noise's is in notes, with four. */
  constructor(private readonly fractionBits: number) {}

  get offset(): number {
    return this.stepSize === 0 ? 0 : this.distance >> this.fractionBits;
  }

  start(distance: number, step: number): void {
    this.distance = distance << this.fractionBits;
    this.stepSize = signedByte(step);
  }

  stop(): void {
    this.stepSize = 0;
  }

  step(): void {
    this.distance += this.stepSize;
    if (this.distance < 0 === this.stepSize < 0) this.stop();
  }
}

/** A channel's own volume, with four bits of fraction for its slides. */
export class ChannelVolume {
  private value = 0xf0;
  private goal = 0;
  private stepSize = 0;

  /** The volume in the high nibble, as the engine's table is indexed. */
  get row(): number {
    return this.value & 0xf0;
  }

  set(volume: number, endsSlide: boolean): void {
    this.value = volume << 4;
    if (endsSlide) this.stepSize = 0;
  }

  slide(step: number, goal: number): void {
    this.stepSize = signedByte(step);
    this.goal = goal;
  }

  step(): void {
    if (this.stepSize === 0) return;
    this.value += this.stepSize;
    if (this.stepSize > 0 ? this.value < this.goal : this.value > this.goal) return;
    this.value = this.goal;
    this.stepSize = 0;
  }
}
