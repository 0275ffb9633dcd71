import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";

const SUBMAPPER_UNBANKED_PRG = 1;

/** The MMC3's forerunner: its bank registers, with no IRQ, no layout bits and wired mirroring. */
export class Namco108 extends Board {
  protected readonly banks = Uint8Array.of(0, 2, 4, 5, 6, 7, 0, 1);
  private select = 0;

  remap(): void {
    const banked = this.cartridge.submapper !== SUBMAPPER_UNBANKED_PRG;
    this.mapPrg(0x8000, 8, banked ? this.banks[6] & 0x0f : 0);
    this.mapPrg(0xa000, 8, banked ? this.banks[7] & 0x0f : 1);
    this.mapPrg(0xc000, 16, -1);
    this.remapChr();
  }

  override write(address: number, value: number): void {
    const register = address & 0xe001;
    if (register === 0x8000) this.select = value & 7;
    else if (register === 0x8001) this.banks[this.select] = value & 0x3f;
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
    this.select = io.int(this.select);
  }

  protected remapChr(): void {
    this.mapChr(0x0000, 2, this.banks[0] >> 1);
    this.mapChr(0x0800, 2, this.banks[1] >> 1);
    for (let slot = 0; slot < 4; slot++) this.mapChr(0x1000 + slot * 0x400, 1, this.banks[2 + slot]);
  }
}
