import type { StateIo } from "../../state/state-io.ts";
import { LatchBoard } from "../latch-board.ts";

const SUBMAPPER_ALADDIN = 1;

/** The Quattro multicarts: UNROM within one of four 64 KiB blocks. */
export class CamericaBf9096 extends LatchBoard {
  private block = 0;

  remap(): void {
    this.mapPrg(0x8000, 16, this.block * 4 + (this.latch & 3));
    this.mapPrg(0xc000, 16, this.block * 4 + 3);
  }

  override write(address: number, value: number): void {
    if (address >= 0xc000) this.latch = value;
    else if (address >= 0x8000) {
      const low = (value >> 3) & 1;
      const high = (value >> 4) & 1;
      this.block = this.cartridge.submapper === SUBMAPPER_ALADDIN ? low * 2 + high : high * 2 + low;
    }
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.block = io.int(this.block);
  }
}
