import { LatchBoard } from "../latch-board.ts";

/** A 16 KiB PRG bank and an 8 KiB CHR bank. */
export class Bandai74161 extends LatchBoard {
  override readonly busConflicts = true;

  remap(): void {
    this.mapPrg(0x8000, 16, this.latch >> 4);
    this.mapPrg(0xc000, 16, -1);
    this.mapChr(0x0000, 8, this.latch & 0x0f);
  }
}
