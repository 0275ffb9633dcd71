import { LatchBoard } from "../latch-board.ts";

/** GNROM and MHROM: a 32 KiB PRG bank and an 8 KiB CHR bank. */
export class Gxrom extends LatchBoard {
  override readonly busConflicts = true;

  remap(): void {
    this.mapPrg(0x8000, 32, this.latch >> 4);
    this.mapChr(0x0000, 8, this.latch & 0x0f);
  }
}
