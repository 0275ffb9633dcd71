import type { Cartridge } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import type { BoardHost } from "../board.ts";
import { LatchBoard } from "../latch-board.ts";
import { Sst39sf040 } from "./sst39sf040.ts";

const PRG_BANK = 0x0f;

/** Membler Industries' board: 32 KiB banks of flash, and two banks each of patterns and of four screens. */
export class Gtrom extends LatchBoard {
  private readonly flash: Sst39sf040;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { prgRam: 0, chrRam: 0x4000, nametableRam: 0x4000 });
    this.unmapCpu(0x6000, 8);
    this.flash = new Sst39sf040(this.memory.prgRom.bytes, cartridge.prgRom, host);
  }

  remap(): void {
    if (this.flash.identifying) this.unmapCpu(0x8000, 32);
    else this.mapPrg(0x8000, 32, this.latch & PRG_BANK);
    this.mapChr(0x0000, 8, (this.latch >> 4) & 1);
    this.mapPpu(0x2000, 8, this.memory.nametableRam, (this.latch >> 5) & 1, true);
  }

  override write(address: number, value: number): void {
    if (address >= 0x8000) this.flash.write(((this.latch & PRG_BANK) << 15) | (address & 0x7fff), value);
    else super.write(address, value);
  }

  override peek(address: number, openBus: number): number {
    return address >= 0x8000 ? this.flash.identity(address) : openBus;
  }

  override read(address: number, openBus: number): number {
    // The latch ignores R/W, so a read loads it with whatever is on the bus.
    if (this.selectsLatch(address)) {
      this.latch = openBus;
      this.remap();
    }
    return this.peek(address, openBus);
  }

  /** Every such board can save, whatever the header's battery bit says. */
  override saveData(): Uint8Array {
    return this.memory.prgRom.bytes;
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.flash.syncState(io);
  }

  protected override selectsLatch(address: number): boolean {
    return (address & 0xd000) === 0x5000;
  }
}
