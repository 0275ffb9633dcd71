import type { Ppu } from "../ppu/ppu.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../ppu/registers.ts";

const DARK = 0x08;
const TRIGGER = 0x10;
/** The sensor stays on for about this many lines after the beam lights what it sees. */
const GLOW_LINES = 22;
const VIEW_RADIUS = 2;

function isBright(pixel: number): boolean {
  return (pixel & 0x20) !== 0 && (pixel & 0x0f) < 0x0d;
}

/** The light gun. */
export class Zapper {
  /** In pixels; anywhere off the picture sees nothing. */
  x = -SCREEN_WIDTH;
  y = 0;
  trigger = false;

  /** Its bits of $4017, with the PPU up to date. */
  read(ppu: Ppu): number {
    return (this.seesLight(ppu) ? 0 : DARK) | (this.trigger ? TRIGGER : 0);
  }

  private seesLight({ registers: { line, dot }, renderer: { pixels } }: Ppu): boolean {
    if (this.x < 0 || this.x >= SCREEN_WIDTH || this.y < 0 || this.y >= SCREEN_HEIGHT) return false;
    const lastY = Math.min(this.y + VIEW_RADIUS, line, SCREEN_HEIGHT - 1);
    for (let y = Math.max(this.y - VIEW_RADIUS, line - GLOW_LINES, 0); y <= lastY; y++) {
      const lastX = Math.min(this.x + VIEW_RADIUS, SCREEN_WIDTH - 1, y === line ? dot - 2 : SCREEN_WIDTH);
      for (let x = Math.max(this.x - VIEW_RADIUS, 0); x <= lastX; x++) {
        if (isBright(pixels[y * SCREEN_WIDTH + x])) return true;
      }
    }
    return false;
  }
}
