import type { Mirroring } from "../../cartridge.ts";
import { withByte } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { AsicBoard } from "../asic-board.ts";

const MIRRORING: readonly Mirroring[] = ["vertical", "single-low", "horizontal", "single-low"];
const ENABLE = 0x80;

/** G-101's banks, and a cycle counter that stops at zero. */
export class H3001 extends AsicBoard {
  /** Games rely on these values at power-on. */
  private readonly prgBanks = Uint8Array.of(0, 1);
  private readonly chrBanks = new Uint8Array(8);
  private prgSwapped = false;
  private mirroring = 0;
  private irqEnabled = false;
  private irqLatch = 0;
  private irqCounter = 0;

  remap(): void {
    this.mapSwappablePrgBanks(this.prgBanks, this.prgSwapped);
    this.mapChrBanks(this.chrBanks);
    this.mirror(MIRRORING[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const group = address & 0xf000;
    if (group === 0x8000) this.prgBanks[0] = value;
    else if (group === 0x9000) this.writeControl(address & 0xf007, value);
    else if (group === 0xa000) this.prgBanks[1] = value;
    else if (group === 0xb000) this.chrBanks[address & 7] = value;
  }

  override runCycles(cycles: number): void {
    if (!this.irqEnabled || this.irqCounter === 0) return;
    this.irqCounter = Math.max(0, this.irqCounter - cycles);
    if (this.irqCounter === 0) this.host.setBoardIrq(true);
  }

  override cyclesToIrq(): number {
    return this.irqEnabled && this.irqCounter > 0 ? this.irqCounter : NEVER;
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.prgSwapped = io.bool(this.prgSwapped);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.irqEnabled = io.bool(this.irqEnabled);
    this.irqLatch = io.int(this.irqLatch);
    this.irqCounter = io.int(this.irqCounter);
  }

  private writeControl(register: number, value: number): void {
    if (register === 0x9000) this.prgSwapped = (value & ENABLE) !== 0;
    else if (register === 0x9001) this.mirroring = value >> 6;
    else if (register === 0x9003) this.irqEnabled = (value & ENABLE) !== 0;
    else if (register === 0x9004) this.irqCounter = this.irqLatch;
    else if (register === 0x9005) this.irqLatch = withByte(this.irqLatch, 1, value);
    else if (register === 0x9006) this.irqLatch = withByte(this.irqLatch, 0, value);
    if (register === 0x9003 || register === 0x9004) this.host.setBoardIrq(false);
  }
}
