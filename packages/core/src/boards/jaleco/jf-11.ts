import { LowLatchBoard } from "../low-latch-board.ts";

/** JF-11 and JF-14: GNROM with its latch below the ROM. */
export class Jf11 extends LowLatchBoard {
  remap(): void {
    this.mapPrg(0x8000, 32, (this.latch >> 4) & 3);
    this.mapChr(0x0000, 8, this.latch & 0x0f);
  }
}
