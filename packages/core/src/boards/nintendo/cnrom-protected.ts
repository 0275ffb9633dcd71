import type { Cartridge } from "../../cartridge.ts";
import { PAGE_SIZE } from "../board-memory.ts";
import type { BoardHost } from "../board.ts";
import { LatchBoard } from "../latch-board.ts";

/** Submappers 4-7 name the value of the two chip-select bits. */
const FIRST_KEYED_SUBMAPPER = 4;

/** CNROM whose latch drives the CHR ROM's chip selects. Games check that a wrong value hides the ROM. */
export class CnromProtected extends LatchBoard {
  override readonly busConflicts = true;

  constructor(cartridge: Cartridge, host: BoardHost) {
    // A page of $FF stands for the pulled-up bus.
    super(cartridge, host, { extraRam: PAGE_SIZE });
    this.memory.extraRam.bytes.fill(0xff);
  }

  remap(): void {
    this.mapPrg(0x8000, 32, 0);
    if (this.selectsChr()) this.mapChr(0x0000, 8, 0);
    else this.mapPpu(0x0000, 8, this.memory.extraRam, 0, false);
  }

  private selectsChr(): boolean {
    const key = this.cartridge.submapper - FIRST_KEYED_SUBMAPPER;
    if (key >= 0) return (this.latch & 3) === key;
    // With no key in the header, these are the values that games use as their wrong ones.
    return (this.latch & 3) !== 0 && this.latch !== 0x13;
  }
}
