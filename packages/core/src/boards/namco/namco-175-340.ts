import type { Mirroring } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import { AsicBoard } from "../asic-board.ts";

const MIRRORING: readonly Mirroring[] = ["single-low", "vertical", "single-high", "horizontal"];
const SUBMAPPER_175 = 1;

/** Two cheaper Namco 163s with only its banks: the 175 can have RAM, and the 340 controls mirroring. */
export class Namco175Or340 extends AsicBoard {
  /** Games for the 175 set the 340's mirroring bits to match their wiring, so only those with RAM need telling apart. */
  private readonly is175 =
    this.cartridge.submapper === 0 ? this.cartridge.battery : this.cartridge.submapper === SUBMAPPER_175;
  private readonly prgBanks = new Uint8Array(3);
  private readonly chrBanks = new Uint8Array(8);
  private ramEnabled = false;
  private mirroring = 0;

  remap(): void {
    if (this.is175 && this.ramEnabled) this.mapPrgRam(0x6000, 8, 0);
    else this.unmapCpu(0x6000, 8);
    this.mapPrgBanks(this.prgBanks);
    this.mapChrBanks(this.chrBanks);
    if (!this.is175) this.mirror(MIRRORING[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const register = address & 0xf800;
    if (register >= 0x8000 && register < 0xc000) this.chrBanks[(register - 0x8000) >> 11] = value;
    else if (register === 0xc000) this.ramEnabled = (value & 1) !== 0;
    else if (register >= 0xe000 && register < 0xf800) this.prgBanks[(register - 0xe000) >> 11] = value & 0x3f;
    if (register === 0xe000) this.mirroring = value >> 6;
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.ramEnabled = io.bool(this.ramEnabled);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
  }
}
