import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";

const FIRST_REGISTER = 0x7ffd;

/** Three bank registers that share the last addresses of the RAM. */
export class Nina001 extends Board {
  /** PRG, then the two pattern tables. */
  private readonly banks = new Uint8Array(3);

  remap(): void {
    // Read-only, so that writes to the registers' page come here.
    this.mapPrgRam(0x7c00, 1, 7, false);
    this.mapPrg(0x8000, 32, this.banks[0]);
    this.mapChr(0x0000, 4, this.banks[1]);
    this.mapChr(0x1000, 4, this.banks[2]);
  }

  override write(address: number, value: number): void {
    if ((address & 0xe000) !== 0x6000) return;
    const ram = this.memory.prgRam.bytes;
    if (ram.length > 0) ram[(address - 0x6000) % ram.length] = value;
    if (address >= FIRST_REGISTER) this.banks[address - FIRST_REGISTER] = value;
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
  }
}
