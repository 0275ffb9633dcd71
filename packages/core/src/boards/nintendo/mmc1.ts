import type { Cartridge, Mirroring } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import { Board, type BoardHost } from "../board.ts";

const MIRRORINGS: readonly Mirroring[] = ["single-low", "single-high", "vertical", "horizontal"];
const RESET = 0x80;
/** A marker bit that reaches bit 0 after four writes. */
const EMPTY_SHIFT = 0x10;
const PRG_MODE = 0x0c;
const FIX_FIRST_BANK = 0x08;
const FIX_LAST_BANK = 0x0c;
const SPLIT_CHR = 0x10;
const RAM_DISABLED = 0x10;
const CHR_A16 = 0x10;
const MMC1A_MAPPER = 155;
const UNBANKED_PRG_SUBMAPPER = 5;
const KIB = 1024;

/** Nintendo's MMC1, on every SxROM board (mapper 1), and the MMC1A, whose RAM is always on (155). */
export class Mmc1 extends Board {
  private shift = EMPTY_SHIFT;
  private control = FIX_LAST_BANK;
  private chrLow = 0;
  private chrHigh = 0;
  private prg = 0;
  private lastWriteCycle = -2;

  constructor(cartridge: Cartridge, host: BoardHost) {
    // An iNES header cannot tell SUROM from SXROM; the larger RAM serves both.
    super(cartridge, host, { prgRam: cartridge.prgRom.length > 256 * KIB ? 32 * KIB : 8 * KIB });
  }

  override writeAndRemap(address: number, value: number): void {
    if (address < 0x8000) return;
    const now = this.host.now();
    const followsWrite = now === this.lastWriteCycle + 1;
    this.lastWriteCycle = now;
    if (value & RESET) {
      this.shift = EMPTY_SHIFT;
      this.control |= FIX_LAST_BANK;
      this.remap();
    } else if (!followsWrite) {
      // The serial port misses the second write of a read-modify-write instruction.
      this.shiftIn(address, value & 1);
    }
  }

  override remap(): void {
    this.mirror(MIRRORINGS[this.control & 3]);
    if (this.control & SPLIT_CHR) {
      this.mapChr(0x0000, 4, this.chrLow);
      this.mapChr(0x1000, 4, this.chrHigh);
    } else {
      this.mapChr(0x0000, 8, this.chrLow >> 1);
    }
    this.remapPrgRom();
    this.remapPrgRam();
  }

  override saveData(): Uint8Array | null {
    const data = super.saveData();
    // SOROM has two RAM chips, and a battery on the second.
    return data?.length === 16 * KIB ? data.subarray(8 * KIB) : data;
  }

  override syncState(io: StateIo): void {
    this.shift = io.int(this.shift);
    this.control = io.int(this.control);
    this.chrLow = io.int(this.chrLow);
    this.chrHigh = io.int(this.chrHigh);
    this.prg = io.int(this.prg);
    // States fall between instructions, where no write can follow another at once.
    if (io.loading) this.lastWriteCycle = -2;
  }

  private shiftIn(address: number, bit: number): void {
    const full = this.shift & 1;
    const value = (this.shift >> 1) | (bit << 4);
    this.shift = full ? EMPTY_SHIFT : value;
    if (!full) return;
    if (address >= 0xe000) {
      this.prg = value;
      this.remapPrgRom();
      this.remapPrgRam();
      return;
    }
    if (address >= 0xc000) this.chrHigh = value;
    else if (address >= 0xa000) this.chrLow = value;
    else this.control = value;
    this.remap();
  }

  private remapPrgRom(): void {
    // SUROM and SXROM pick a 256 KiB half with the top CHR line.
    const half = this.cartridge.prgRom.length > 256 * KIB ? this.chrLow & CHR_A16 : 0;
    const bank = half | (this.prg & 0x0f);
    const mode = this.control & PRG_MODE;
    if (this.cartridge.submapper === UNBANKED_PRG_SUBMAPPER) {
      this.mapPrg(0x8000, 32, 0);
    } else if (mode === FIX_LAST_BANK) {
      this.mapPrg(0x8000, 16, bank);
      this.mapPrg(0xc000, 16, half | 0x0f);
    } else if (mode === FIX_FIRST_BANK) {
      this.mapPrg(0x8000, 16, half);
      this.mapPrg(0xc000, 16, bank);
    } else {
      this.mapPrg(0x8000, 32, bank >> 1);
    }
  }

  private remapPrgRam(): void {
    const { prgRom, chrRom, mapper } = this.cartridge;
    const ramSize = this.memory.prgRam.bytes.length;
    const isSnrom = chrRom.length <= 8 * KIB && prgRom.length <= 256 * KIB && ramSize === 8 * KIB;
    const chipDisables = mapper !== MMC1A_MAPPER && this.prg & RAM_DISABLED;
    if (chipDisables || (isSnrom && this.chrLow & CHR_A16)) this.unmapCpu(0x6000, 8);
    else this.mapPrgRam(0x6000, 8, ramSize === 16 * KIB ? (this.chrLow >> 3) & 1 : (this.chrLow >> 2) & 3);
  }
}
