import type { Cartridge } from "../cartridge.ts";

export const PAGE_BITS = 10;
export const PAGE_SIZE = 1 << PAGE_BITS;
export const PAGE_MASK = PAGE_SIZE - 1;
/** A page table entry with no memory behind it. */
export const UNMAPPED = -1;
export const WORK_RAM_SIZE = 0x800;

/** One memory chip: its place in the machine's single array. */
export interface Chip {
  readonly start: number;
  readonly bytes: Uint8Array;
}

/** Bytes of RAM on a board, where its header does not say. */
export interface RamSizes {
  readonly prgRam?: number;
  readonly chrRam?: number;
  /** The console's 2 KiB and any more that the board adds. */
  readonly nametableRam?: number;
  /** RAM inside the mapper. */
  readonly extraRam?: number;
}

/** The same noise every time, since emulation is deterministic. */
function fillWithNoise(bytes: Uint8Array): void {
  for (let at = 0, seed = 1; at < bytes.length; at++) {
    seed = Math.imul(seed, 1_103_515_245) + 12_345;
    bytes[at] = seed >> 16;
  }
}

/** Every memory chip in one array, so that a page table entry is just an offset. */
export class BoardMemory {
  readonly bytes: Uint8Array;
  /** The console's own RAM comes first, where the CPU reaches it without a page table. */
  readonly workRam: Chip;
  readonly nametableRam: Chip;
  readonly prgRam: Chip;
  readonly chrRam: Chip;
  readonly extraRam: Chip;
  /** A private copy, which a flash board may write to. */
  readonly prgRom: Chip;
  readonly chrRom: Chip;
  /** All RAM chips together. */
  readonly allRam: Uint8Array;

  constructor(cartridge: Cartridge, defaults: RamSizes) {
    const hasChrRom = cartridge.chrRom.length > 0;
    const chrRam = cartridge.chrRamSize ?? defaults.chrRam ?? 0;
    const sizes = [
      WORK_RAM_SIZE,
      defaults.nametableRam ?? (cartridge.fourScreen ? 0x1000 : 0x800),
      cartridge.prgRamSize ?? defaults.prgRam ?? 0x2000,
      chrRam === 0 && !hasChrRom ? 0x2000 : chrRam,
      defaults.extraRam ?? 0,
      cartridge.prgRom.length,
      cartridge.chrRom.length,
    ].map((size) => Math.ceil(size / PAGE_SIZE) * PAGE_SIZE);
    const bytes = new Uint8Array(sizes.reduce((sum, size) => sum + size));
    let end = 0;
    const chips = sizes.map((size): Chip => ({ start: end, bytes: bytes.subarray(end, (end += size)) }));
    this.bytes = bytes;
    [this.workRam, this.nametableRam, this.prgRam, this.chrRam, this.extraRam, this.prgRom, this.chrRom] =
      chips;
    this.allRam = bytes.subarray(0, this.prgRom.start);
    this.prgRom.bytes.set(cartridge.prgRom);
    this.chrRom.bytes.set(cartridge.chrRom);
    if (cartridge.needsNoisyRam) fillWithNoise(this.prgRam.bytes);
    if (cartridge.trainer && this.prgRam.bytes.length >= 0x2000)
      this.prgRam.bytes.set(cartridge.trainer, 0x1000);
  }
}
