import type { StateIo } from "../state/state-io.ts";
import type { Oam } from "./oam.ts";
import {
  FIRST_PREFETCH_DOT,
  FIRST_SPRITE_FETCH_DOT,
  type PpuRegisters,
  SCREEN_HEIGHT,
  SPRITE_OVERFLOW,
} from "./registers.ts";

const FIRST_SEARCH_DOT = 65;
const SEARCH_STEPS = 96;
const SECONDARY_BYTES = 32;

/** Dots 1-256: clears secondary OAM, then copies into it the sprites that the next line shows. */
export class SpriteEvaluation {
  /** Whether the first sprite examined was in range. Whichever it is, it counts as sprite 0. */
  foundSpriteZero = false;
  private readonly registers: PpuRegisters;
  private readonly oam: Oam;
  private copied = 0;
  /** Bytes still to read of a sprite that is in range. */
  private bytesLeft = 0;
  private finished = false;

  constructor(registers: PpuRegisters, oam: Oam) {
    this.registers = registers;
    this.oam = oam;
  }

  /** Runs the dots from `from` up to `to`. */
  run(from: number, to: number): void {
    const { oam } = this;
    const { line, spriteHeight } = this.registers;
    if (from < FIRST_SEARCH_DOT) {
      oam.buffer = 0xff;
      oam.clearSecondary((from - 1) >> 1, Math.min(to - 1, 64) >> 1);
    }
    if (line >= SCREEN_HEIGHT || to <= FIRST_SEARCH_DOT) return;
    if (from <= FIRST_SEARCH_DOT) {
      this.restart();
      if (to === FIRST_SPRITE_FETCH_DOT && oam.address === 0) {
        const count = oam.spritesPerLine(spriteHeight)[line];
        if (count < 8) return this.searchAtOnce(count, line, spriteHeight);
      }
    }
    for (let dot = Math.max(from, FIRST_SEARCH_DOT); dot < to; dot++) {
      if (dot & 1) oam.buffer = oam.primary[oam.address];
      else this.examine(dot, to, (line - oam.buffer) >>> 0 < spriteHeight);
    }
  }

  restart(): void {
    this.copied = this.bytesLeft = 0;
    this.finished = false;
  }

  /** Secondary OAM's address as `dot` begins. */
  secondaryAddress(dot: number): number {
    if (dot === 0 || dot >= FIRST_PREFETCH_DOT) return 0;
    if (dot < FIRST_SEARCH_DOT) return (dot - 1) >> 1;
    if (dot < FIRST_SPRITE_FETCH_DOT) return (this.copied + 3) & 0x1c;
    return (((dot - 1) >> 3) & 7) * 4 + Math.min((dot - 1) & 7, 3);
  }

  syncState(io: StateIo): void {
    this.foundSpriteZero = io.bool(this.foundSpriteZero);
    this.copied = io.ranged(this.copied, 0, SECONDARY_BYTES);
    this.bytesLeft = io.ranged(this.bytesLeft, 0, 3);
    this.finished = io.bool(this.finished);
  }

  /** An even dot: acts on the byte that the odd dot read. */
  private examine(dot: number, to: number, inRange: boolean): void {
    const { oam } = this;
    const full = this.copied === SECONDARY_BYTES;
    // Once nothing more may be written, the write turns into a read.
    if (full || this.finished) oam.buffer = oam.secondary[this.copied & 31];
    else oam.secondary[this.copied] = oam.buffer;
    if (dot === FIRST_SEARCH_DOT + 1) this.foundSpriteZero = inRange;

    let next = oam.address + 1;
    if (this.finished) {
      next = (oam.address + 4) & ~3;
    } else if (this.bytesLeft > 0) {
      if (!full) this.copied++;
      // The X byte goes through the range check too, and a miss realigns the address.
      if (--this.bytesLeft === 0 && (full || !inRange)) next &= ~3;
      if (this.bytesLeft === 0 && full) this.finished = true;
    } else if (inRange) {
      this.bytesLeft = 3;
      if (full) this.registers.raise(SPRITE_OVERFLOW, dot, to);
      else this.copied++;
    } else {
      // The overflow bug: when full, the byte within the sprite steps along with the sprite.
      next = ((oam.address + 4) & ~3) | (full ? next & 3 : 0);
    }
    if (next > 0xff) this.finished = true;
    oam.address = next & 0xff;
  }

  /** The result of a whole search from address 0 that finds fewer than eight sprites. */
  private searchAtOnce(count: number, line: number, height: number): void {
    const { oam } = this;
    const { primary, secondary } = oam;
    const end = count * 4;
    for (let source = 0, copied = 0; copied < end; source += 4) {
      if ((line - primary[source]) >>> 0 >= height) continue;
      for (let byte = 0; byte < 4; byte++) secondary[copied++] = primary[source + byte];
    }
    const lastY = primary[252];
    if ((line - lastY) >>> 0 >= height) secondary[end] = lastY;
    this.foundSpriteZero = (line - primary[0]) >>> 0 < height;
    this.copied = end;
    this.finished = true;
    oam.buffer = secondary[end];
    oam.address = ((SEARCH_STEPS - 64 - count * 3) * 4) & 0xff;
  }
}
