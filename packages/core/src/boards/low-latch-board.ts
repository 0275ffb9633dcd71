import type { Cartridge } from "../cartridge.ts";
import type { BoardHost } from "./board.ts";
import { LatchBoard } from "./latch-board.ts";

/** A board with its latch at $6000-$7FFF, in the place of RAM. */
export abstract class LowLatchBoard extends LatchBoard {
  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { prgRam: 0 });
    this.unmapCpu(0x6000, 8);
  }

  protected override selectsLatch(address: number): boolean {
    return (address & 0xe000) === 0x6000;
  }
}
