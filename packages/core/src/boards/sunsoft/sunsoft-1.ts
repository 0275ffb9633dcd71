import { LowLatchBoard } from "../low-latch-board.ts";

/** The second pattern table's highest bank line is tied high. */
const UPPER_HALF = 4;

/** Two 4 KiB CHR banks. */
export class Sunsoft1 extends LowLatchBoard {
  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    this.mapChr(0x0000, 4, this.latch & 7);
    this.mapChr(0x1000, 4, ((this.latch >> 4) & 3) | UPPER_HALF);
  }
}
