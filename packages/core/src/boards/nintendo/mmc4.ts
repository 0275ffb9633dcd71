import { Mmc2 } from "./mmc2.ts";

/** MMC2 with a 16 KiB PRG bank, and latches that any row of their tiles flips. */
export class Mmc4 extends Mmc2 {
  protected override remapPrg(): void {
    this.mapPrg(0x8000, 16, this.prgBank);
    this.mapPrg(0xc000, 16, -1);
  }

  protected override sensesRow(): boolean {
    return true;
  }
}
