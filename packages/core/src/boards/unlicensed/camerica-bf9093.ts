import type { StateIo } from "../../state/state-io.ts";
import { LatchBoard } from "../latch-board.ts";

const HIGH_NAMETABLE = 0x10;
const SUBMAPPER_BF9097 = 1;

/** Camerica's UNROM, and the BF9097, which adds a choice of single screens. */
export class CamericaBf9093 extends LatchBoard {
  private singleScreen = this.cartridge.submapper === SUBMAPPER_BF9097;
  private control = 0;

  remap(): void {
    this.mapPrg(0x8000, 16, this.latch & 0x0f);
    this.mapPrg(0xc000, 16, -1);
    if (!this.singleScreen) this.mirror(this.cartridge.mirroring);
    else this.mirror(this.control & HIGH_NAMETABLE ? "single-high" : "single-low");
  }

  override write(address: number, value: number): void {
    // Only games for the BF9097 write to $9000, which tells it apart where the header does not.
    if (address >> 12 === 0x9) this.singleScreen = true;
    if ((address & 0xe000) === 0x8000) this.control = value;
    else if (address >= 0xc000) this.latch = value;
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.singleScreen = io.bool(this.singleScreen);
    this.control = io.int(this.control);
  }
}
