import { LatchBoard } from "../latch-board.ts";

/** UNROM with AND gates for its OR gates, which fixes the first bank and switches the upper half. */
export class Unrom74hc08 extends LatchBoard {
  override readonly busConflicts = this.cartridge.submapper !== 1;

  remap(): void {
    this.mapPrg(0x8000, 16, 0);
    this.mapPrg(0xc000, 16, this.latch);
  }
}
