import type { Cartridge } from "../../cartridge.ts";
import type { BoardHost } from "../board.ts";
import { LatchBoard } from "../latch-board.ts";

const NAMETABLE_BIT = 0x08;
const SUBMAPPER_IF_12 = 3;

/** Irem's IF-12 and Jaleco's JF-16, which differ in what their nametable bit means. */
export class If12 extends LatchBoard {
  override readonly busConflicts = true;
  private readonly singleScreen: boolean;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { nametableRam: 0x800 });
    // Old headers mark the IF-12 with the four-screen bit.
    const { submapper, fourScreen } = cartridge;
    this.singleScreen = submapper === 0 ? !fourScreen : submapper !== SUBMAPPER_IF_12;
  }

  remap(): void {
    this.mapPrg(0x8000, 16, this.latch & 7);
    this.mapPrg(0xc000, 16, -1);
    this.mapChr(0x0000, 8, this.latch >> 4);
    const isSet = this.latch & NAMETABLE_BIT;
    if (this.singleScreen) this.mirror(isSet ? "single-high" : "single-low");
    else this.mirror(isSet ? "vertical" : "horizontal");
  }
}
