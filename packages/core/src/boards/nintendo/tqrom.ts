import type { Cartridge } from "../../cartridge.ts";
import type { BoardHost } from "../board.ts";
import { Mmc3 } from "./mmc3.ts";

const CHR_RAM = 0x40;

/** An MMC3 with both CHR ROM and CHR RAM. */
export class Tqrom extends Mmc3 {
  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { chrRam: 0x2000 });
  }

  protected override mapChrSlot(slot: number, bank: number): void {
    if (bank & CHR_RAM) this.mapPpu(slot * 0x400, 1, this.memory.chrRam, bank, true);
    else this.mapChr(slot * 0x400, 1, bank & 0x3f);
  }
}
