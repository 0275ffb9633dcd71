import { LatchBoard } from "../latch-board.ts";

/** NINA-03 and NINA-06: a latch in $4100-$5FFF, wherever A8 is set. */
export class Nina03 extends LatchBoard {
  remap(): void {
    this.mapPrg(0x8000, 32, (this.latch >> 3) & 1);
    this.mapChr(0x0000, 8, this.latch & 7);
  }

  protected override selectsLatch(address: number): boolean {
    return (address & 0xe100) === 0x4100;
  }
}
