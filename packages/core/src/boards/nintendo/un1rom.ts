import { LatchBoard } from "../latch-board.ts";

/** UNROM with its bank number two bits higher. */
export class Un1rom extends LatchBoard {
  override readonly busConflicts = true;

  remap(): void {
    this.mapPrg(0x8000, 16, (this.latch >> 2) & 7);
    this.mapPrg(0xc000, 16, -1);
  }
}
