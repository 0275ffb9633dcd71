import type { Stateful, StateIo } from "../../state/state-io.ts";
import { PAGE_BITS, PAGE_MASK } from "../board-memory.ts";
import type { BoardMemory } from "../board-memory.ts";

const PPU_CONTROL = 0x2000;
const PPU_MASK = 0x2001;
const CHR_MODE = 0x5101;
const EXRAM_MODE = 0x5104;
const NAMETABLES = 0x5105;
const FILL_TILE = 0x5106;
const FILL_PALETTE = 0x5107;
const FIRST_CHR_BANK = 0x5120;
const LAST_CHR_BANK = 0x512b;
const CHR_HIGH_BITS = 0x5130;
const SPLIT_MODE = 0x5200;
const SPLIT_SCROLL = 0x5201;
const SPLIT_BANK = 0x5202;

const TALL_SPRITES = 0x20;
const RENDERING = 0x18;
const SPLIT_ENABLE = 0x80;
const SPLIT_RIGHT = 0x40;
const SPLIT_COLUMN = 0x1f;

/** ExRAM modes: 0 is a nametable, and 3 is read-only. */
const EXRAM_ATTRIBUTES = 1;
export const EXRAM_CPU = 2;
/** Nametable sources: 0 and 1 are the console's RAM. */
export const NAMETABLE_EXRAM = 2;
const NAMETABLE_FILL = 3;

/** Eight CHR registers serve sprites, and the next four the background. */
const BACKGROUND_SET = 8;
const ATTRIBUTES = 0x3c0;
/** A palette number times this fills an attribute byte. */
const EVERY_QUADRANT = 0x55;
const FIRST_SPRITE_DOT = 257;
const FIRST_PREFETCH_DOT = 321;
const LAST_PREFETCH_DOT = 336;

/** What the MMC5 gives the PPU in place of ordinary fetches: two CHR sets, extended attributes, a split and a fill. */
export class Mmc5Video implements Stateful {
  exramMode = 3;
  private readonly chr: Uint8Array;
  private readonly exram: Uint8Array;
  private readonly chrBanks = new Uint16Array(12);
  private chrMode = 3;
  private chrHighBits = 0;
  private wroteBackgroundLast = false;
  private nametables = 0;
  private fillTile = 0;
  private fillPalette = 0;
  private splitMode = 0;
  private splitScroll = 0;
  private splitBank = 0;
  private tallSprites = false;
  private rendering = false;
  /** The split's pixel row for the tiles being fetched. */
  private splitY = 0;
  /** ExRAM's byte for the tile being fetched. */
  private extendedAttribute = 0;

  constructor({ chrRom, chrRam, extraRam }: BoardMemory) {
    this.chr = chrRom.bytes.length > 0 ? chrRom.bytes : chrRam.bytes;
    this.exram = extraRam.bytes;
  }

  get ownsExram(): boolean {
    return this.exramMode < EXRAM_CPU;
  }

  write(address: number, value: number): void {
    if (address >= FIRST_CHR_BANK && address <= LAST_CHR_BANK) {
      this.chrBanks[address - FIRST_CHR_BANK] = (this.chrHighBits << 8) | value;
      this.wroteBackgroundLast = address >= FIRST_CHR_BANK + BACKGROUND_SET;
    } else if (address === CHR_MODE) this.chrMode = value & 3;
    else if (address === EXRAM_MODE) this.exramMode = value & 3;
    else if (address === NAMETABLES) this.nametables = value;
    else if (address === FILL_TILE) this.fillTile = value;
    else if (address === FILL_PALETTE) this.fillPalette = value & 3;
    else if (address === CHR_HIGH_BITS) this.chrHighBits = value & 3;
    else if (address === SPLIT_MODE) this.splitMode = value;
    else if (address === SPLIT_SCROLL) this.splitScroll = value;
    else if (address === SPLIT_BANK) this.splitBank = value;
  }

  /** The chip listens to these two registers, though not to their mirrors. Returns whether `portBank` may have changed. */
  onPpuRegisterWrite(address: number, value: number): boolean {
    if (address === PPU_MASK) this.rendering = (value & RENDERING) !== 0;
    else if (address === PPU_CONTROL) this.tallSprites = (value & TALL_SPRITES) !== 0;
    return address === PPU_CONTROL;
  }

  /** The 1 KiB bank that $2007 reaches: with tall sprites, from the set that was written last. */
  portBank(slot: number): number {
    return this.bank(slot, this.tallSprites && this.wroteBackgroundLast);
  }

  nametableSource(slot: number): number {
    return (this.nametables >> (slot * 2)) & 3;
  }

  /** The byte of a nametable that no memory stands behind; null for any other address. */
  nametableSubstitute(address: number): number | null {
    if (address < 0x2000) return null;
    const source = this.nametableSource((address >> PAGE_BITS) & 3);
    if (source === NAMETABLE_FILL)
      return (address & PAGE_MASK) < ATTRIBUTES ? this.fillTile : this.fillPalette * EVERY_QUADRANT;
    return source === NAMETABLE_EXRAM && !this.ownsExram ? 0 : null;
  }

  /** Answers a rendering fetch, to which the page tables' answer is `ordinary`. */
  fetch(address: number, dot: number, ordinary: number, inFrame: boolean): number {
    if (!this.rendering || dot > LAST_PREFETCH_DOT) return ordinary;
    const prefetch = dot >= FIRST_PREFETCH_DOT;
    if (dot >= FIRST_SPRITE_DOT && !prefetch)
      return address < 0x2000 ? this.pattern(address, false) : ordinary;
    // A tile takes four fetches: name, attribute and two of pattern. A line's first two come in the line before.
    const step = ((dot - 1) >> 1) & 3;
    const column = prefetch ? (dot - FIRST_PREFETCH_DOT) >> 3 : ((dot - 1) >> 3) + 2;
    if (column === 0 && step === 0) this.splitY = inFrame ? nextRow(this.splitY) : this.splitScroll;
    if (this.isInSplit(column)) return this.fetchSplit(address, step, column & SPLIT_COLUMN);
    if (this.exramMode === EXRAM_ATTRIBUTES) return this.fetchExtended(address, step, ordinary);
    return address < 0x2000 ? this.pattern(address, this.tallSprites) : ordinary;
  }

  syncState(io: StateIo): void {
    io.array(this.chrBanks);
    this.exramMode = io.int(this.exramMode);
    this.chrMode = io.int(this.chrMode);
    this.chrHighBits = io.int(this.chrHighBits);
    this.wroteBackgroundLast = io.bool(this.wroteBackgroundLast);
    this.nametables = io.int(this.nametables);
    this.fillTile = io.int(this.fillTile);
    this.fillPalette = io.int(this.fillPalette);
    this.splitMode = io.int(this.splitMode);
    this.splitScroll = io.int(this.splitScroll);
    this.splitBank = io.int(this.splitBank);
    this.tallSprites = io.bool(this.tallSprites);
    this.rendering = io.bool(this.rendering);
    this.splitY = io.int(this.splitY);
    this.extendedAttribute = io.int(this.extendedAttribute);
  }

  /** A larger bank goes by the register of its last KiB. The background's four registers serve both tables. */
  private bank(slot: number, background: boolean): number {
    const size = 8 >> this.chrMode;
    const last = slot | (size - 1);
    return this.chrBanks[background ? BACKGROUND_SET + (last & 3) : last] * size + (slot & (size - 1));
  }

  private pattern(address: number, background: boolean): number {
    return this.chrAt((this.bank(address >> PAGE_BITS, background) << PAGE_BITS) | (address & PAGE_MASK));
  }

  private chrAt(offset: number): number {
    return this.chr[offset % this.chr.length];
  }

  private isInSplit(column: number): boolean {
    if (!(this.splitMode & SPLIT_ENABLE) || !this.ownsExram) return false;
    const isLeft = column < (this.splitMode & SPLIT_COLUMN);
    return this.splitMode & SPLIT_RIGHT ? !isLeft : isLeft;
  }

  private fetchSplit(address: number, step: number, column: number): number {
    const row = this.splitY >> 3;
    if (step === 0) return this.exram[row * 32 + column];
    if (step > 1) return this.chrAt((this.splitBank << 12) | (address & 0xff8) | (this.splitY & 7));
    const attribute = this.exram[ATTRIBUTES + (row >> 2) * 8 + (column >> 2)];
    return ((attribute >> (((row & 2) << 1) | (column & 2))) & 3) * EVERY_QUADRANT;
  }

  private fetchExtended(address: number, step: number, ordinary: number): number {
    if (step === 1) return (this.extendedAttribute >> 6) * EVERY_QUADRANT;
    if (step > 1)
      return this.chrAt(
        (this.chrHighBits << 18) | ((this.extendedAttribute & 0x3f) << 12) | (address & 0xfff),
      );
    this.extendedAttribute = this.exram[address & PAGE_MASK];
    return ordinary;
  }
}

/** As the PPU's own scroll does, rows wrap before the attribute table unless they began inside it. */
function nextRow(y: number): number {
  return y === 239 ? 0 : (y + 1) & 0xff;
}
