import type { StateIo } from "../state/state-io.ts";

/** Attribute bytes have no bits 2-4. */
const ATTRIBUTE_BITS = 0xe3;
const ROW_BYTES = 8;

/** Sprite memory: the 64 sprites, and the eight chosen for the next line. */
export class Oam {
  readonly primary = new Uint8Array(256);
  readonly secondary = new Uint8Array(32).fill(0xff);
  address = 0;
  /** The byte on its way between the two, which $2004 shows while rendering. */
  buffer = 0;
  /** The row that was left selected when rendering stopped mid-line; 0 is harmless. */
  corruptRow = 0;
  private readonly secondaryWords = new Int32Array(this.secondary.buffer);
  private readonly counts = new Uint8Array(256 + 16);
  /** The sprite height that `counts` holds for, or 0. */
  private countedHeight = 0;

  write(value: number): void {
    const { address } = this;
    if ((address & 3) === 0 && this.primary[address] !== value) this.countedHeight = 0;
    this.primary[address] = (address & 3) === 2 ? value & ATTRIBUTE_BITS : value;
    this.address = (address + 1) & 0xff;
  }

  clearSecondary(from: number, to: number): void {
    if (to - from === this.secondary.length)
      for (let word = 0; word < 8; word++) this.secondaryWords[word] = -1;
    else for (let index = from; index < to; index++) this.secondary[index] = 0xff;
  }

  /** How many sprites are in range on each line. */
  spritesPerLine(height: number): Uint8Array {
    const { counts, primary } = this;
    if (this.countedHeight === height) return counts;
    this.countedHeight = height;
    counts.fill(0);
    for (let sprite = 0; sprite < 256; sprite += 4) {
      const top = primary[sprite];
      if (top < 240) for (let line = top; line < top + height; line++) counts[line]++;
    }
    return counts;
  }

  /** When rendering resumes, row 0 is copied over the row that was left selected. */
  applyCorruption(): void {
    this.primary.copyWithin(this.corruptRow * ROW_BYTES, 0, ROW_BYTES);
    this.secondary[this.corruptRow] = this.secondary[0];
    this.corruptRow = this.countedHeight = 0;
  }

  syncState(io: StateIo): void {
    io.array(this.primary);
    io.array(this.secondary);
    this.address = io.ranged(this.address, 0, 0xff);
    this.buffer = io.ranged(this.buffer, 0, 0xff);
    this.corruptRow = io.ranged(this.corruptRow, 0, 31);
    if (io.loading) this.countedHeight = 0;
  }
}
