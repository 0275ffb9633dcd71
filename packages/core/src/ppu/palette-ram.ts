import type { StateIo } from "../state/state-io.ts";
import { EMPHASIS, GREYSCALE } from "./registers.ts";

export const PALETTE_ADDRESS = 0x3f00;

/** Every console has its own. These are the ones that blargg measured, which some demos rely on, with a black backdrop. */
// prettier-ignore
const POWER_ON_COLOURS = [
  0x0f, 0x01, 0x00, 0x01, 0x00, 0x02, 0x02, 0x0d, 0x08, 0x10, 0x08, 0x24, 0x00, 0x00, 0x04, 0x2c,
  0x0f, 0x01, 0x34, 0x03, 0x00, 0x04, 0x00, 0x14, 0x08, 0x3a, 0x00, 0x02, 0x00, 0x20, 0x2c, 0x08,
];

/** The sprite palettes' first entries are the background palettes'. */
function entryAt(address: number): number {
  return address & (address & 3 ? 0x1f : 0x0f);
}

/** The 32 colours, and the pixel values that they give under $2001's greyscale and emphasis. */
export class PaletteRam {
  /** By palette and colour. Transparent colours give the backdrop. */
  readonly pixels = new Uint16Array(32);
  /** Two background pixels at once, by a byte that holds the left one in its high nibble. */
  readonly pixelPairs = new Int32Array(256);
  private readonly pairHalves = new Uint16Array(this.pixelPairs.buffer);
  private readonly colours = Uint8Array.from(POWER_ON_COLOURS);
  private colourBits = 0x3f;
  private emphasis = 0;
  private stale = true;

  peek(address: number): number {
    return this.colours[entryAt(address)];
  }

  read(address: number): number {
    return this.peek(address) & this.colourBits;
  }

  /** The pixel value of any entry, as the PPU shows it while `v` points there with rendering off. */
  pixelAt(address: number): number {
    return this.read(address) | this.emphasis;
  }

  write(address: number, value: number): void {
    const entry = entryAt(address);
    if (this.colours[entry] !== (value & 0x3f)) this.stale = true;
    this.colours[entry] = value & 0x3f;
  }

  setMask(mask: number): void {
    const colourBits = mask & GREYSCALE ? 0x30 : 0x3f;
    const emphasis = (mask & EMPHASIS) << 1;
    if (colourBits !== this.colourBits || emphasis !== this.emphasis) this.stale = true;
    this.colourBits = colourBits;
    this.emphasis = emphasis;
  }

  /** Call before using `pixels` or `pixelPairs`. */
  refresh(): void {
    if (this.stale) this.rebuild();
  }

  syncState(io: StateIo): void {
    io.array(this.colours);
    if (io.loading) this.stale = true;
  }

  private rebuild(): void {
    const { pixels, pairHalves } = this;
    this.stale = false;
    for (let index = 0; index < 32; index++) pixels[index] = this.pixelAt(index & 3 ? index : 0);
    for (let pair = 0; pair < 256; pair++) {
      pairHalves[pair * 2] = pixels[pair >> 4];
      pairHalves[pair * 2 + 1] = pixels[pair & 15];
    }
  }
}
