import { NEVER } from "../timing.ts";
import type { Ppu } from "./ppu.ts";
import {
  BACKGROUND_TABLE,
  DOTS_PER_LINE,
  FIRST_PREFETCH_DOT,
  FIRST_SPRITE_FETCH_DOT,
  RENDERING,
  SCREEN_HEIGHT,
  SPRITE_OVERFLOW,
  SPRITE_ZERO_HIT,
  TALL_SPRITES,
} from "./registers.ts";

// Each forecast is the earliest CPU cycle in which something can happen. Too early is harmless; too late is a fault.

const FIRST_SPRITE_PATTERN_DOT = FIRST_SPRITE_FETCH_DOT + 4;
/** Tall sprites can alternate between the pattern tables, and the background can add one rise of each kind. */
const MOST_RISES_PER_LINE = 6;

/** The cycle in which the PPU runs a dot that is still ahead of it in this frame. */
function cycleOf(ppu: Ppu, line: number, dot: number): number {
  const { registers, timing } = ppu;
  const dots = (line - registers.line) * DOTS_PER_LINE + dot - registers.dot;
  return ((ppu.clock + (dots + 1) * timing.ppuDivider + timing.cpuDivider - 1) / timing.cpuDivider) | 0;
}

function nextDotCycle(ppu: Ppu): number {
  return cycleOf(ppu, ppu.registers.line, ppu.registers.dot);
}

/** The picture ends, vblank begins or ends, or the next picture begins. */
export function nextFrameEvent(ppu: Ppu): number {
  const { line, dot } = ppu.registers;
  const { vblankLine } = ppu.timing;
  if (line < SCREEN_HEIGHT) return cycleOf(ppu, SCREEN_HEIGHT - 1, DOTS_PER_LINE - 1);
  if (line < vblankLine || (line === vblankLine && dot <= 1)) return cycleOf(ppu, vblankLine, 1);
  return cycleOf(ppu, ppu.preRenderLine, line < ppu.preRenderLine || dot <= 1 ? 1 : DOTS_PER_LINE - 1);
}

/** The `rises`-th counted rise of A12, if it can come before the next frame event. */
export function nextA12Event(ppu: Ppu, rises: number): number {
  if (ppu.hasDelayedWork) return nextDotCycle(ppu);
  if (!ppu.fetching) return NEVER;
  const { line, dot, control } = ppu.registers;
  const onlySpritesRaise = !(control & BACKGROUND_TABLE);
  const risesPerLine = onlySpritesRaise && !(control & TALL_SPRITES) ? 1 : MOST_RISES_PER_LINE;
  // One rise is kept in hand for whatever a register write has left on the bus.
  const safeLines = Math.floor((rises - 2) / risesPerLine);
  if (safeLines > 0) return cycleOf(ppu, line + safeLines, 0);
  if (!onlySpritesRaise || (dot >= FIRST_SPRITE_PATTERN_DOT && dot < FIRST_PREFETCH_DOT))
    return nextDotCycle(ppu);
  return cycleOf(ppu, dot < FIRST_PREFETCH_DOT ? line : line + 1, FIRST_SPRITE_PATTERN_DOT);
}

/** A change in the sprite flags of $2002, apart from their clearing. */
export function nextSpriteFlagEvent(ppu: Ppu): number {
  const { registers, renderer } = ppu;
  if (ppu.hasDelayedWork) return nextDotCycle(ppu);
  if (!(registers.mask & RENDERING) || registers.line >= SCREEN_HEIGHT) return NEVER;
  if (!ppu.spritesSettled) return nextDotCycle(ppu);
  const { line, spriteHeight, status } = registers;
  let firstLine = SCREEN_HEIGHT;
  if (!(status & SPRITE_ZERO_HIT)) {
    if (renderer.sprites.holdsSpriteZero && renderer.sprites.live & 1) return nextDotCycle(ppu);
    // A sprite that is found on one line is drawn on the next.
    const top = renderer.oam.primary[0];
    if (line < top + spriteHeight) firstLine = Math.min(firstLine, Math.max(line, top) + 1);
  }
  if (!(status & SPRITE_OVERFLOW)) {
    const counts = renderer.oam.spritesPerLine(spriteHeight);
    for (let ahead = line; ahead < firstLine; ahead++) if (counts[ahead] >= 8) firstLine = ahead;
  }
  return firstLine > line ? cycleOf(ppu, firstLine, 0) : nextDotCycle(ppu);
}
