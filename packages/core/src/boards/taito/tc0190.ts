import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";

/** Two PRG banks, two 2 KiB CHR banks and four of 1 KiB. */
export class Tc0190 extends Board {
  /** $8000-$8003, then $A000-$A003. */
  private readonly registers = new Uint8Array(8);

  remap(): void {
    const { registers } = this;
    this.mapPrg(0x8000, 8, registers[0] & 0x3f);
    this.mapPrg(0xa000, 8, registers[1] & 0x3f);
    this.mapPrg(0xc000, 16, -1);
    this.mapChr(0x0000, 2, registers[2]);
    this.mapChr(0x0800, 2, registers[3]);
    for (let slot = 4; slot < 8; slot++) this.mapChr(slot * 0x400, 1, registers[slot]);
    this.mirror(MIRRORING_MODES[(registers[0] >> 6) & 1]);
  }

  override write(address: number, value: number): void {
    if ((address & 0xc000) === 0x8000) this.registers[((address >> 11) & 4) | (address & 3)] = value;
  }

  override syncState(io: StateIo): void {
    io.array(this.registers);
  }
}
