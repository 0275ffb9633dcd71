import { Mmc3 } from "./mmc3.ts";

/** TKSROM and TLSROM: an MMC3 whose highest CHR line picks the nametables. */
export class Txsrom extends Mmc3 {
  protected override mapChrSlot(slot: number, bank: number): void {
    this.mapChr(slot * 0x400, 1, bank & 0x7f);
    // The mapper cannot see A13, so it takes nametables for the first pattern table.
    if (slot < 4) this.mapNametable(slot, bank >> 7);
  }

  protected override remapNametables(): void {}
}
