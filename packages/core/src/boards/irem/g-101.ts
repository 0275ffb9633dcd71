import type { StateIo } from "../../state/state-io.ts";
import { AsicBoard } from "../asic-board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";

const SWAP_PRG = 2;
const SUBMAPPER_SINGLE_SCREEN = 1;

/** Two 8 KiB PRG banks and eight CHR banks. One board has a single screen and no control register. */
export class G101 extends AsicBoard {
  private readonly singleScreen = this.cartridge.submapper === SUBMAPPER_SINGLE_SCREEN;
  private readonly prgBanks = new Uint8Array(2);
  private readonly chrBanks = new Uint8Array(8);
  private control = 0;

  remap(): void {
    this.mapSwappablePrgBanks(this.prgBanks, (this.control & SWAP_PRG) !== 0);
    this.mapChrBanks(this.chrBanks);
    this.mirror(this.singleScreen ? "single-high" : MIRRORING_MODES[this.control & 1]);
  }

  override write(address: number, value: number): void {
    const register = address & 0xf000;
    if (register === 0x8000) this.prgBanks[0] = value & 0x1f;
    else if (register === 0x9000 && !this.singleScreen) this.control = value;
    else if (register === 0xa000) this.prgBanks[1] = value & 0x1f;
    else if (register === 0xb000) this.chrBanks[address & 7] = value;
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.control = io.int(this.control);
  }
}
