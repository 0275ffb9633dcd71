import { LatchBoard } from "../latch-board.ts";

/** A 32 KiB PRG bank. */
export class Bnrom extends LatchBoard {
  override readonly busConflicts = true;

  remap(): void {
    this.mapPrg(0x8000, 32, this.latch);
  }
}
