import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";

/** Addresses, within a pattern table, of the last bytes fetched for the two tiles that flip a latch. */
const TILE_FD = 0xfd8;
const TILE_FE = 0xfe8;
const ROW = 7;

/** Each pattern table has two banks, and switches between them when the PPU draws tile $FD or $FE. */
export class Mmc2 extends Board {
  override readonly ppuWatch = "fetches";
  protected prgBank = 0;
  /** For tiles $FD and $FE of the first table, then of the second. */
  private readonly chrBanks = new Uint8Array(4);
  private readonly latches = Uint8Array.of(1, 1);
  private mirroring = 0;

  remap(): void {
    this.remapPrg();
    this.remapChr(0);
    this.remapChr(1);
    this.mirror(MIRRORING_MODES[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const register = address >> 12;
    if (register === 0xa) this.prgBank = value & 0x0f;
    else if (register === 0xf) this.mirroring = value & 1;
    else if (register > 0xa) this.chrBanks[register - 0xb] = value & 0x1f;
  }

  override readPpu(address: number): number {
    const value = this.peekPpu(address);
    const tile = address & 0x2ff8;
    if ((tile === TILE_FD || tile === TILE_FE) && this.sensesRow(address)) {
      const table = address >> 12;
      this.latches[table] = tile === TILE_FE ? 1 : 0;
      this.remapChr(table);
    }
    return value;
  }

  override syncState(io: StateIo): void {
    this.prgBank = io.int(this.prgBank);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    io.array(this.chrBanks);
    io.array(this.latches);
  }

  protected remapPrg(): void {
    this.mapPrg(0x8000, 8, this.prgBank);
    this.mapPrg(0xa000, 8, -3);
    this.mapPrg(0xc000, 16, -1);
  }

  /** In the first table only a tile's top row counts. */
  protected sensesRow(address: number): boolean {
    return address >= 0x1000 || (address & ROW) === 0;
  }

  private remapChr(table: number): void {
    this.mapChr(table << 12, 4, this.chrBanks[table * 2 + this.latches[table]]);
  }
}
