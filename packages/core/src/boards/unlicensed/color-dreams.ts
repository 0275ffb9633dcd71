import { LatchBoard } from "../latch-board.ts";

/** GNROM with the halves of its latch exchanged. */
export class ColorDreams extends LatchBoard {
  override readonly busConflicts = true;

  remap(): void {
    this.mapPrg(0x8000, 32, this.latch & 0x0f);
    this.mapChr(0x0000, 8, this.latch >> 4);
  }
}
