import type { Cartridge } from "../../cartridge.ts";
import type { BoardHost } from "../board.ts";
import { LatchBoard } from "../latch-board.ts";

/** 16 KiB of CHR RAM, banked in the upper pattern table. */
export class Cprom extends LatchBoard {
  override readonly busConflicts = true;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { chrRam: 0x4000 });
  }

  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    this.mapChr(0x1000, 4, this.latch & 3);
  }
}
