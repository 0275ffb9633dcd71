import { LowLatchBoard } from "../low-latch-board.ts";

/** JF-05 to JF-10, and Konami's and Taito's like boards: a CHR bank number with its two bits exchanged. */
export class Jf05 extends LowLatchBoard {
  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    this.mapChr(0x0000, 8, ((this.latch & 1) << 1) | ((this.latch >> 1) & 1));
  }
}
