import { LatchBoard, SUBMAPPER_BUS_CONFLICTS } from "../latch-board.ts";

/** UNROM and UOROM: a 16 KiB bank, then the last one. */
export class Uxrom extends LatchBoard {
  override readonly busConflicts = this.cartridge.submapper === SUBMAPPER_BUS_CONFLICTS;

  remap(): void {
    this.mapPrg(0x8000, 16, this.latch);
    this.mapPrg(0xc000, 16, -1);
  }
}
