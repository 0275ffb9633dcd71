import type { Cartridge } from "../../cartridge.ts";
import { Board } from "../board.ts";
import type { BoardHost } from "../board.ts";

/** No CHR chip at all: the console's 2 KiB of video RAM holds both patterns and nametables. */
export class MagicFloor extends Board {
  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { nametableRam: 0x800 });
  }

  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    // The header's two nametable bits say which of A10-A13 picks the RAM's half.
    const vertical = this.cartridge.mirroring === "vertical";
    const line = this.cartridge.fourScreen ? (vertical ? 13 : 12) : vertical ? 10 : 11;
    for (let address = 0; address < 0x4000; address += 0x400)
      this.mapPpu(address, 1, this.memory.nametableRam, (address >> line) & 1, true);
  }
}
