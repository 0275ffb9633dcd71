import type { RowClock } from "../famitone-family/famitone-sequencer.ts";
import { FIRST_SPEED, SPEED_UNIT } from "../famitone-family/tempo.ts";

/** The count starts full, so the first frame has a row. The step is added before the test. */
export class TempoClock implements RowClock {
  speed = FIRST_SPEED;
  private count = FIRST_SPEED * SPEED_UNIT;

  constructor(private readonly tempoStep: number) {}

  get framesPerRow(): number {
    return Math.max((this.speed * SPEED_UNIT) / this.tempoStep, 1);
  }

  step(readRow: () => void): void {
    this.count = (this.count + this.tempoStep) & 0xffff;
    if (this.count < this.speed * SPEED_UNIT) return;
    this.count -= this.speed * SPEED_UNIT;
    readRow();
  }
}
