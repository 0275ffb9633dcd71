import type { StateIo } from "../state/state-io.ts";

export const SCREEN_WIDTH = 256;
export const SCREEN_HEIGHT = 240;
export const DOTS_PER_LINE = 341;
export const FIRST_SPRITE_FETCH_DOT = 257;
export const FIRST_PREFETCH_DOT = 321;
export const FIRST_DUMMY_FETCH_DOT = 337;

// $2000
export const INCREMENT_DOWN = 0x04;
export const SPRITE_TABLE = 0x08;
export const BACKGROUND_TABLE = 0x10;
export const TALL_SPRITES = 0x20;
export const NMI_ENABLED = 0x80;

// $2001
export const GREYSCALE = 0x01;
export const LEFT_BACKGROUND = 0x02;
export const LEFT_SPRITES = 0x04;
export const SHOW_BACKGROUND = 0x08;
export const SHOW_SPRITES = 0x10;
export const RENDERING = 0x18;
export const EMPHASIS = 0xe0;

// $2002
export const SPRITE_OVERFLOW = 0x20;
export const SPRITE_ZERO_HIT = 0x40;
export const VBLANK = 0x80;

/** The registers and counters that all of the PPU's units share. */
export class PpuRegisters {
  control = 0;
  mask = 0;
  status = 0;
  /** Sprite flags raised on the last dot, which `status` shows from the next. */
  comingFlags = 0;
  /** The video address, which is also the scroll position: 0yyy NNYY YYYX XXXX. */
  v = 0;
  /** The address that `v` is reloaded from. */
  t = 0;
  fineX = 0;
  line = 0;
  /** The next dot to run. */
  dot = 0;

  get spriteHeight(): number {
    return this.control & TALL_SPRITES ? 16 : 8;
  }

  /** Raises a sprite flag on `dot`, in a run of dots that ends before `to`. */
  raise(flag: number, dot: number, to: number): void {
    if (dot + 1 < to) this.status |= flag;
    else this.comingFlags |= flag;
  }

  syncState(io: StateIo, lines: number): void {
    this.control = io.ranged(this.control, 0, 0xff);
    this.mask = io.ranged(this.mask, 0, 0xff);
    this.status = io.ranged(this.status, 0, 0xe0);
    this.comingFlags = io.ranged(this.comingFlags, 0, 0x60);
    this.v = io.ranged(this.v, 0, 0x7fff);
    this.t = io.ranged(this.t, 0, 0x7fff);
    this.fineX = io.ranged(this.fineX, 0, 7);
    this.line = io.ranged(this.line, 0, lines - 1);
    this.dot = io.ranged(this.dot, 0, DOTS_PER_LINE - 1);
  }
}
