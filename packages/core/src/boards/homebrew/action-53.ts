import type { Cartridge, Mirroring } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";
import type { BoardHost } from "../board.ts";

const MIRRORING: readonly Mirroring[] = ["single-low", "single-high", "vertical", "horizontal"];
const CHR_BANK = 0x00;
const INNER_BANK = 0x01;
const MODE = 0x80;
const OUTER_BANK = 0x81;

const TWO_SCREENS = 0x02;
/** With half banks: the half of the address space that stays fixed. */
const FIXED_HALF = 0x04;
const HALF_BANKS = 0x08;

/** A multicart mapper that acts as NROM, CNROM, BNROM, AOROM or either UNROM inside an outer bank. */
export class Action53 extends Board {
  private select = CHR_BANK;
  private chrBank = 0;
  private innerBank = 0;
  private mode = 0;
  /** The menu is in the last bank. */
  private outerBank = 0xff;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { chrRam: 0x8000 });
  }

  remap(): void {
    this.mapPrg(0x8000, 16, this.prgBank(0));
    this.mapPrg(0xc000, 16, this.prgBank(1));
    this.mapChr(0x0000, 8, this.chrBank);
    this.mirror(MIRRORING[this.mode & 3]);
  }

  override write(address: number, value: number): void {
    if (address >> 12 === 0x5) this.select = value & OUTER_BANK;
    if (address < 0x8000) return;
    if (this.select === MODE) this.mode = value;
    else if (this.select === OUTER_BANK) this.outerBank = value;
    else {
      if (this.select === INNER_BANK) this.innerBank = value & 0x0f;
      else this.chrBank = value & 3;
      // As on AOROM, bit 4 of a bank number picks the single screen.
      if (!(this.mode & TWO_SCREENS)) this.mode = (this.mode & ~1) | ((value >> 4) & 1);
    }
  }

  override syncState(io: StateIo): void {
    this.select = io.int(this.select);
    this.chrBank = io.int(this.chrBank);
    this.innerBank = io.int(this.innerBank);
    this.mode = io.int(this.mode);
    this.outerBank = io.int(this.outerBank);
  }

  private prgBank(half: number): number {
    const outer = this.outerBank * 2 + half;
    const halfBanks = this.mode & HALF_BANKS;
    if (halfBanks && half === (this.mode & FIXED_HALF ? 1 : 0)) return outer;
    const inner = halfBanks ? this.innerBank : this.innerBank * 2 + half;
    const innerLines = (2 << ((this.mode >> 4) & 3)) - 1;
    return (outer & ~innerLines) | (inner & innerLines);
  }
}
