import { LatchBoard, SUBMAPPER_BUS_CONFLICTS } from "../latch-board.ts";

/** Fixed PRG and an 8 KiB CHR bank. */
export class Cnrom extends LatchBoard {
  override readonly busConflicts = this.cartridge.submapper === SUBMAPPER_BUS_CONFLICTS;

  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    this.mapChr(0x0000, 8, this.latch);
  }
}
