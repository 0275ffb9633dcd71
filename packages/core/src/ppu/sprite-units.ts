import type { StateIo } from "../state/state-io.ts";
import { BITS_TO_NIBBLES } from "./background.ts";
import {
  LEFT_SPRITES,
  type PpuRegisters,
  SCREEN_WIDTH,
  SHOW_SPRITES,
  SPRITE_TABLE,
  TALL_SPRITES,
} from "./registers.ts";

const BEHIND_BACKGROUND = 0x20;
const FLIP_X = 0x40;
const FLIP_Y = 0x80;
const SPRITE_PALETTES = 0x10;
export const NO_HIT = -1;

/** `BITS_TO_NIBBLES`, mirrored. */
const BITS_TO_FLIPPED_NIBBLES = Int32Array.from({ length: 256 }, (_, byte) =>
  parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 16),
);

/** What the units draw on. */
export interface Canvas {
  readonly pixels: Uint16Array;
  /** Pixel values by palette and colour. */
  readonly colours: Uint16Array;
  /** The line's background, eight pixels to a word. */
  readonly background: Int32Array;
}

/** The eight sprite outputs: each counts down to its X position, then shifts out a row of pixels. */
export class SpriteUnits {
  /** Bit n is set while unit n has pixels left. */
  live = 0;
  holdsSpriteZero = false;
  /** Dot 339 starts the counters. Without it they stay halted, and the sprites come out at once. */
  counting = false;
  /** A nibble a pixel, the next one on top. */
  private readonly patterns = new Int32Array(8);
  private readonly attributes = new Uint8Array(8);
  private readonly counters = new Uint8Array(8);
  private readonly registers: PpuRegisters;
  private readonly secondary: Uint8Array;
  private readonly canvas: Canvas;

  constructor(registers: PpuRegisters, secondaryOam: Uint8Array, canvas: Canvas) {
    this.registers = registers;
    this.secondary = secondaryOam;
    this.canvas = canvas;
  }

  /** The line counter has eight bits here, so the pre-render line can find stale sprites in range. */
  inRange(unit: number): boolean {
    return ((this.registers.line & 0xff) - this.secondary[unit * 4]) >>> 0 < this.registers.spriteHeight;
  }

  /** The address of the low plane of the unit's row. */
  patternAddress(unit: number): number {
    const { control, line } = this.registers;
    const { secondary } = this;
    const tile = secondary[unit * 4 + 1];
    const row = (line - secondary[unit * 4]) ^ (secondary[unit * 4 + 2] & FLIP_Y ? 15 : 0);
    if (control & TALL_SPRITES)
      return ((tile & 1) << 12) | ((tile & 0xfe) << 4) | ((row & 8) << 1) | (row & 7);
    return ((control & SPRITE_TABLE) << 9) | (tile << 4) | (row & 7);
  }

  load(unit: number, low: number, high: number): void {
    if (!this.inRange(unit)) return this.unload(unit);
    const attribute = this.secondary[unit * 4 + 2];
    const spread = attribute & FLIP_X ? BITS_TO_FLIPPED_NIBBLES : BITS_TO_NIBBLES;
    this.patterns[unit] = spread[low] | (spread[high] << 1);
    this.attributes[unit] = attribute;
    this.counters[unit] = this.secondary[unit * 4 + 3];
    this.live = low | high ? this.live | (1 << unit) : this.live & ~(1 << unit);
  }

  unload(unit: number): void {
    this.patterns[unit] = 0;
    this.live &= ~(1 << unit);
  }

  /** By the end of a line every running counter has reached zero, whether or not rendering was on. */
  endLine(): void {
    if (this.counting) for (let unit = 0; unit < 8; unit++) this.counters[unit] = 0;
    this.counting = false;
  }

  /** Draws over the background from x = `from` up to `to`. Returns the first x of a sprite 0 hit. */
  draw(from: number, to: number): number {
    const { mask, line } = this.registers;
    const { pixels, colours, background } = this.canvas;
    const firstShown = mask & SHOW_SPRITES ? (mask & LEFT_SPRITES ? 0 : 8) : SCREEN_WIDTH;
    const row = line * SCREEN_WIDTH;
    let hit = NO_HIT;
    // Back to front. A sprite behind the background still hides the ones after it, so it redraws the background.
    for (let left = this.live; left !== 0;) {
      const unit = 31 - Math.clz32(left);
      left ^= 1 << unit;
      const attribute = this.attributes[unit];
      const palette = SPRITE_PALETTES | ((attribute & 3) << 2);
      const canHit = unit === 0 && this.holdsSpriteZero;
      let pattern = this.patterns[unit];
      for (let x = this.counting ? Math.max(from, this.counters[unit]) : from; x < to && pattern !== 0; x++) {
        const colour = pattern >>> 28;
        pattern <<= 4;
        if (colour === 0 || x < firstShown) continue;
        const behind = (background[x >> 3] >> (28 - (x & 7) * 4)) & 15;
        const overlaps = (behind & 3) !== 0;
        if (overlaps && canHit && hit === NO_HIT && x !== 255) hit = x;
        pixels[row + x] = colours[overlaps && attribute & BEHIND_BACKGROUND ? behind : palette | colour];
      }
      this.patterns[unit] = pattern;
      if (pattern === 0) this.live &= ~(1 << unit);
    }
    return hit;
  }

  syncState(io: StateIo): void {
    this.live = io.ranged(this.live, 0, 0xff);
    this.holdsSpriteZero = io.bool(this.holdsSpriteZero);
    this.counting = io.bool(this.counting);
    io.array(this.patterns);
    io.array(this.attributes);
    io.array(this.counters);
  }
}
