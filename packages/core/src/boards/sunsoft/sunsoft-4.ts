import type { StateIo } from "../../state/state-io.ts";
import { AsicBoard } from "../asic-board.ts";
import { MIRRORING_MODES, nametablePage } from "../mirroring-modes.ts";

/** Registers lie 4 KiB apart from $8000; the first four are CHR banks. */
const FIRST_NAMETABLE = 4;
const NAMETABLE_CONTROL = 6;
const PRG_CONTROL = 7;

const ROM_NAMETABLES = 0x10;
const RAM_ENABLE = 0x10;
/** Nametables come from the last 128 KiB of CHR ROM. */
const NAMETABLE_BASE = 0x80;

/** Four 2 KiB CHR banks, and nametables that can come from ROM. */
export class Sunsoft4 extends AsicBoard {
  private readonly registers = new Uint8Array(8);

  remap(): void {
    const { registers } = this;
    if (registers[PRG_CONTROL] & RAM_ENABLE) this.mapPrgRam(0x6000, 8, 0);
    else this.unmapCpu(0x6000, 8);
    this.mapPrg(0x8000, 16, registers[PRG_CONTROL] & 0x0f);
    this.mapPrg(0xc000, 16, -1);
    for (let slot = 0; slot < 4; slot++) this.mapChr(slot * 0x800, 2, registers[slot]);
    const mirroring = registers[NAMETABLE_CONTROL] & 3;
    if (registers[NAMETABLE_CONTROL] & ROM_NAMETABLES) {
      for (let slot = 0; slot < 4; slot++) {
        const bank = registers[FIRST_NAMETABLE + nametablePage(mirroring, slot)];
        this.mapChrNametable(slot, bank | NAMETABLE_BASE);
      }
    } else this.mirror(MIRRORING_MODES[mirroring]);
  }

  override write(address: number, value: number): void {
    if (address >= 0x8000) this.registers[(address >> 12) & 7] = value;
  }

  override syncState(io: StateIo): void {
    io.array(this.registers);
  }
}
