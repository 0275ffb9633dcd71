import type { Cartridge } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import type { BoardHost } from "../board.ts";
import { LatchBoard } from "../latch-board.ts";
import { Sst39sf040 } from "./sst39sf040.ts";

const PRG_BANK = 0x1f;
const NAMETABLE_BIT = 0x80;
const SUBMAPPER_CONFLICTS = 2;
const SUBMAPPER_SWITCHED_MIRRORING = 3;

/** UNROM with 512 KiB of PRG, banked CHR RAM and, where the header has a battery, saves in its own flash. */
export class Unrom512 extends LatchBoard {
  override readonly busConflicts: boolean;
  private readonly flash: Sst39sf040 | null;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { prgRam: 0, chrRam: 0x8000, nametableRam: 0x800 });
    const { submapper, battery, prgRom } = cartridge;
    this.busConflicts = submapper === 0 ? !battery : submapper === SUBMAPPER_CONFLICTS;
    this.flash =
      battery && !this.busConflicts ? new Sst39sf040(this.memory.prgRom.bytes, prgRom, host) : null;
  }

  remap(): void {
    this.mapPrg(0x8000, 16, this.latch & PRG_BANK);
    this.mapPrg(0xc000, 16, -1);
    if (this.flash?.identifying) this.unmapCpu(0x8000, 32);
    this.mapChr(0x0000, 8, (this.latch >> 5) & 3);
    this.remapNametables();
  }

  override write(address: number, value: number): void {
    if (this.selectsLatch(address)) this.latch = value;
    else if (address >= 0x8000)
      this.flash?.write(((this.latch & PRG_BANK) << 14) | (address & 0x3fff), value);
  }

  override peek(address: number, openBus: number): number {
    return this.flash && address >= 0x8000 ? this.flash.identity(address) : openBus;
  }

  override saveData(): Uint8Array | null {
    return this.flash ? this.memory.prgRom.bytes : null;
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.flash?.syncState(io);
  }

  protected override selectsLatch(address: number): boolean {
    return address >= (this.busConflicts ? 0x8000 : 0xc000);
  }

  private remapNametables(): void {
    const { submapper, fourScreen, mirroring } = this.cartridge;
    const isSet = this.latch & NAMETABLE_BIT;
    if (submapper === SUBMAPPER_SWITCHED_MIRRORING) this.mirror(isSet ? "vertical" : "horizontal");
    else if (!fourScreen) return;
    // The four-screen bit means one screen, unless the mirroring bit is set too.
    else if (mirroring === "horizontal") this.mirror(isSet ? "single-high" : "single-low");
    else this.mapPpu(0x2000, 8, this.memory.chrRam, -1, true);
  }
}
