import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";

/** The bank registers of the NSF format on a cartridge, for music albums. */
export class InlNsf extends Board {
  private readonly banks = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0xff);

  remap(): void {
    for (let slot = 0; slot < 8; slot++) this.mapPrg(0x8000 + slot * 0x1000, 4, this.banks[slot]);
  }

  override write(address: number, value: number): void {
    if (address >> 12 === 0x5) this.banks[address & 7] = value;
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
  }
}
