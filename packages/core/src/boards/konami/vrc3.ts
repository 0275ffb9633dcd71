import { withNibble } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { Board } from "../board.ts";

const ENABLE_AFTER_ACKNOWLEDGE = 1;
const ENABLE = 2;
const COUNT_8_BITS = 4;

/** UNROM's banks, and a 16-bit cycle counter. */
export class Vrc3 extends Board {
  private prgBank = 0;
  private irqLatch = 0;
  private irqCounter = 0;
  private irqControl = 0;

  remap(): void {
    this.mapPrg(0x8000, 16, this.prgBank);
    this.mapPrg(0xc000, 16, -1);
  }

  override write(address: number, value: number): void {
    const register = address >> 12;
    if (register === 0xf) this.prgBank = value & 7;
    else if (register === 0xd) {
      this.irqControl =
        (this.irqControl & ~ENABLE) | (this.irqControl & ENABLE_AFTER_ACKNOWLEDGE ? ENABLE : 0);
      this.host.setBoardIrq(false);
    } else if (register === 0xc) {
      this.irqControl = value;
      if (value & ENABLE) this.irqCounter = this.irqLatch;
      this.host.setBoardIrq(false);
    } else if (register >= 0x8 && register <= 0xb)
      this.irqLatch = withNibble(this.irqLatch, register - 0x8, value);
  }

  override runCycles(cycles: number): void {
    if (!(this.irqControl & ENABLE)) return;
    const pastOverflow = cycles - this.cyclesToIrq();
    if (pastOverflow < 0) {
      this.irqCounter += cycles;
      return;
    }
    const mask = this.counterMask();
    const reload = this.irqLatch & mask;
    this.irqCounter = (this.irqCounter & ~mask) | (reload + (pastOverflow % (mask + 1 - reload)));
    this.host.setBoardIrq(true);
  }

  override cyclesToIrq(): number {
    return this.irqControl & ENABLE ? (~this.irqCounter & this.counterMask()) + 1 : NEVER;
  }

  override syncState(io: StateIo): void {
    this.prgBank = io.int(this.prgBank);
    this.irqLatch = io.int(this.irqLatch);
    this.irqCounter = io.int(this.irqCounter);
    this.irqControl = io.int(this.irqControl);
  }

  private counterMask(): number {
    return this.irqControl & COUNT_8_BITS ? 0xff : 0xffff;
  }
}
