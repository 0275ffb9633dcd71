import { Board } from "../board.ts";

/** NROM with 46 KiB of a 48 KiB ROM in view: all that lies clear of the 2A03's registers. */
export class Nrom368 extends Board {
  remap(): void {
    for (let address = 0x4800; address < 0x10000; address += 0x800)
      this.mapPrg(address, 2, (address - 0x4000) / 0x800);
  }
}
