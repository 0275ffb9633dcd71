import type { RowClock } from "../famitone-family/famitone-sequencer.ts";

/** On PAL, one frame in this many counts twice, which keeps the NTSC tempo. */
const PAL_CYCLE = 5;

/**
 * The speed is a count of frames, and the first row waits for it too. Early versions begin at once, and
 * wait for exactly 0, so a frame that counts twice can take them past it and round the whole byte.
 */
export class FrameClock implements RowClock {
  private framesLeft: number;
  private frame = 0;

  constructor(
    public speed: number,
    private readonly isPal: boolean,
    private readonly isEarly: boolean,
  ) {
    this.framesLeft = isEarly ? 0 : speed;
  }

  get framesPerRow(): number {
    return this.isPal ? (this.speed * PAL_CYCLE) / (PAL_CYCLE + 1) : this.speed;
  }

  step(readRow: () => void): void {
    if (this.framesLeft <= 0 && this.speed > 0) {
      readRow();
      this.framesLeft += this.speed;
    }
    this.framesLeft -= this.isPal && ++this.frame % PAL_CYCLE === 0 ? 2 : 1;
    if (this.isEarly) this.framesLeft &= 0xff;
  }
}
