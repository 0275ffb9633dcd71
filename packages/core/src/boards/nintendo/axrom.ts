import { LatchBoard, SUBMAPPER_BUS_CONFLICTS } from "../latch-board.ts";

const HIGH_NAMETABLE = 0x10;

/** A 32 KiB PRG bank and one screen. */
export class Axrom extends LatchBoard {
  override readonly busConflicts = this.cartridge.submapper === SUBMAPPER_BUS_CONFLICTS;

  remap(): void {
    this.mapPrg(0x8000, 32, this.latch & 0x0f);
    this.mirror(this.latch & HIGH_NAMETABLE ? "single-high" : "single-low");
  }
}
