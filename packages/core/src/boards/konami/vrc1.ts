import type { StateIo } from "../../state/state-io.ts";
import { AsicBoard } from "../asic-board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";

const FIRST_CHR_HIGH_BIT = 2;
const SECOND_CHR_HIGH_BIT = 4;

/** Three 8 KiB PRG banks and two 4 KiB CHR banks. */
export class Vrc1 extends AsicBoard {
  private readonly prgBanks = new Uint8Array(3);
  private readonly chrBanks = new Uint8Array(2);
  private control = 0;

  remap(): void {
    this.mapPrgBanks(this.prgBanks);
    this.mapChr(0x0000, 4, this.chrBanks[0] | (this.control & FIRST_CHR_HIGH_BIT ? 0x10 : 0));
    this.mapChr(0x1000, 4, this.chrBanks[1] | (this.control & SECOND_CHR_HIGH_BIT ? 0x10 : 0));
    this.mirror(MIRRORING_MODES[this.control & 1]);
  }

  override write(address: number, value: number): void {
    const register = address >> 12;
    if (register >= 0xe) this.chrBanks[register - 0xe] = value & 0x0f;
    else if (register === 0x9) this.control = value;
    else if (register >= 0x8 && register % 2 === 0) this.prgBanks[(register - 0x8) >> 1] = value & 0x0f;
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.control = io.int(this.control);
  }
}
