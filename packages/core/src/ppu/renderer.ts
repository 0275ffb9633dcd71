import type { StateIo } from "../state/state-io.ts";
import { Background } from "./background.ts";
import { Oam } from "./oam.ts";
import { PALETTE_ADDRESS, PaletteRam } from "./palette-ram.ts";
import {
  DOTS_PER_LINE,
  FIRST_DUMMY_FETCH_DOT,
  FIRST_PREFETCH_DOT,
  FIRST_SPRITE_FETCH_DOT,
  type PpuRegisters,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
  SPRITE_ZERO_HIT,
} from "./registers.ts";
import { nextRow, tileAddress, withColumnOf, withRowOf } from "./scroll.ts";
import { SpriteEvaluation } from "./sprite-evaluation.ts";
import { NO_HIT, SpriteUnits } from "./sprite-units.ts";
import type { VideoBus } from "./video-bus.ts";

const FIRST_ROW_RELOAD_DOT = 280;
const LAST_ROW_RELOAD_DOT = 304;
const START_COUNTERS_DOT = 339;

/**
 * The work of a line while rendering is on. `step` does one dot; `runSpan` does whole tiles at once and
 * leaves exactly the same state.
 */
export class Renderer {
  readonly pixels = new Uint16Array(SCREEN_WIDTH * SCREEN_HEIGHT);
  readonly palette = new PaletteRam();
  readonly oam = new Oam();
  readonly evaluation: SpriteEvaluation;
  readonly sprites: SpriteUnits;
  /** After the short pre-render line the counters start a dot late, so each sprite's first pixel is at x = 0. */
  countersLate = false;
  private readonly pixelPairs = new Int32Array(this.pixels.buffer);
  private readonly background: Background;
  private readonly registers: PpuRegisters;
  private readonly bus: VideoBus;
  private spriteLowPlane = 0;

  constructor(registers: PpuRegisters, bus: VideoBus) {
    this.registers = registers;
    this.bus = bus;
    this.background = new Background(registers, bus);
    this.evaluation = new SpriteEvaluation(registers, this.oam);
    this.sprites = new SpriteUnits(registers, this.oam.secondary, {
      pixels: this.pixels,
      colours: this.palette.pixels,
      background: this.background.linePixels,
    });
  }

  /** Runs one dot. `alsoReads` is a $2007 read that falls on it, whose byte is left in `bus.data`. */
  step(dot: number, alsoReads: boolean): void {
    const { registers, bus, oam } = this;
    const address = this.fetchAddress(dot);
    if (dot & 1 && !alsoReads) {
      bus.drive(address, dot);
    } else if (dot !== 0 || alsoReads) {
      // Latching and reading at once, the latch takes the last data (AccuracyCoin's "ALE + Read").
      if (dot & 1) bus.address = bus.data;
      bus.complete(address, dot);
    } else if (registers.line < SCREEN_HEIGHT) {
      bus.drive(address, dot);
    }

    if (dot === 0 || dot >= FIRST_PREFETCH_DOT) {
      oam.buffer = oam.secondary[0];
      if (dot === START_COUNTERS_DOT) this.sprites.counting = true;
      if (dot !== 0 && dot < FIRST_DUMMY_FETCH_DOT) this.background.step(dot, bus.data);
    } else if (dot >= FIRST_SPRITE_FETCH_DOT) {
      this.stepSpriteFetch(dot);
    } else {
      if (registers.line < SCREEN_HEIGHT) this.drawPixel(dot - 1);
      this.background.step(dot, bus.data);
      this.evaluation.run(dot, dot + 1);
      if (dot === SCREEN_WIDTH) registers.v = nextRow(registers.v);
    }
  }

  /** Runs whole groups of eight dots from `from`, or the line's last four, no further than `limit`. Returns the dot it reached. */
  runSpan(from: number, limit: number): number {
    if (this.countersLate) return from;
    if (from === FIRST_DUMMY_FETCH_DOT) return limit === DOTS_PER_LINE ? this.fetchDummies() : from;
    const end =
      from < FIRST_SPRITE_FETCH_DOT
        ? FIRST_SPRITE_FETCH_DOT
        : from < FIRST_PREFETCH_DOT
          ? FIRST_PREFETCH_DOT
          : FIRST_DUMMY_FETCH_DOT;
    const to = Math.min(end, from + ((limit - from) & ~7));
    if (to === from) return from;
    if (end === FIRST_SPRITE_FETCH_DOT) {
      this.drawTiles(from, to);
    } else if (end === FIRST_PREFETCH_DOT) {
      this.fetchSprites(from, to);
    } else {
      this.background.runTiles(from, to);
      this.oam.buffer = this.oam.secondary[0];
    }
    return to;
  }

  /** With rendering off the screen shows the backdrop, or the palette entry that `v` points at. */
  drawBlank(fromX: number, toX: number): void {
    const { v, line } = this.registers;
    const pixel = this.palette.pixelAt((v & PALETTE_ADDRESS) === PALETTE_ADDRESS ? v : 0);
    const { pixels } = this;
    for (let at = line * SCREEN_WIDTH + fromX, end = at + toX - fromX; at < end; at++) pixels[at] = pixel;
  }

  syncState(io: StateIo): void {
    this.palette.syncState(io);
    this.oam.syncState(io);
    this.evaluation.syncState(io);
    this.sprites.syncState(io);
    this.background.syncState(io);
    this.countersLate = io.bool(this.countersLate);
    this.spriteLowPlane = io.ranged(this.spriteLowPlane, 0, 0xff);
  }

  private fetchAddress(dot: number): number {
    if (dot === 0) return this.background.fetchAddress(5);
    if (dot >= FIRST_DUMMY_FETCH_DOT) return tileAddress(this.registers.v);
    if (dot < FIRST_SPRITE_FETCH_DOT || dot >= FIRST_PREFETCH_DOT) return this.background.fetchAddress(dot);
    const phase = (dot - 1) & 6;
    if (phase < 4) return tileAddress(this.registers.v);
    return this.sprites.patternAddress(((dot - 1) >> 3) & 7) | (phase === 6 ? 8 : 0);
  }

  private drawPixel(x: number): void {
    const { sprites, palette } = this;
    palette.refresh();
    this.pixels[this.registers.line * SCREEN_WIDTH + x] = palette.pixels[this.background.showPixel(x)];
    if (sprites.live === 0 && !this.countersLate) return;
    const { counting } = sprites;
    sprites.counting = counting && !this.countersLate;
    this.drawSprites(x + 1, x + 2);
    sprites.counting = counting;
    this.countersLate = false;
  }

  private drawTiles(from: number, to: number): void {
    const { registers, background, palette, pixelPairs } = this;
    background.runTiles(from, to);
    this.evaluation.run(from, to);
    if (to === FIRST_SPRITE_FETCH_DOT) registers.v = nextRow(registers.v);
    if (registers.line >= SCREEN_HEIGHT) return;
    palette.refresh();
    const pairs = palette.pixelPairs;
    const { linePixels } = background;
    let at = (registers.line * SCREEN_WIDTH + from) >> 1;
    for (let word = from >> 3; word < to >> 3; word++, at += 4) {
      const eight = linePixels[word];
      pixelPairs[at] = pairs[eight >>> 24];
      pixelPairs[at + 1] = pairs[(eight >> 16) & 0xff];
      pixelPairs[at + 2] = pairs[(eight >> 8) & 0xff];
      pixelPairs[at + 3] = pairs[eight & 0xff];
    }
    if (this.sprites.live !== 0) this.drawSprites(from, to);
  }

  private drawSprites(from: number, to: number): void {
    const hitX = this.sprites.draw(from - 1, to - 1);
    if (hitX !== NO_HIT) this.registers.raise(SPRITE_ZERO_HIT, hitX + 1, to);
  }

  private stepSpriteFetch(dot: number): void {
    const { oam, bus } = this;
    this.holdForSpriteFetch(dot, dot + 1);
    oam.buffer = oam.secondary[this.evaluation.secondaryAddress(dot)];
    if ((dot & 7) === 6) this.spriteLowPlane = bus.data;
    else if ((dot & 7) === 0) this.sprites.load(((dot - 1) >> 3) & 7, this.spriteLowPlane, bus.data);
  }

  private fetchSprites(from: number, to: number): void {
    const { bus, sprites, oam } = this;
    // Small sprites share one table, so only the first fetch can be a rise of A12 that counts.
    const seesAll = bus.watchesFetches || (bus.watchesA12 && this.registers.spriteHeight > 8);
    const watchedUntil = seesAll ? to : bus.watchesA12 ? from + 8 : from;
    for (let dot = from; dot < to; dot += 8) {
      const unit = (dot >> 3) & 7;
      // What an empty unit fetches matters only to a board that watches, and for what it leaves on the bus.
      if (dot >= watchedUntil && dot + 8 < to && !sprites.inRange(unit)) {
        sprites.unload(unit);
        continue;
      }
      if (bus.watchesFetches) for (let early = dot; early < dot + 4; early++) this.step(early, false);
      const address = sprites.patternAddress(unit);
      bus.drive(0, dot);
      bus.drive(address | 8, dot + 4);
      const planes = bus.readPlanes(address, dot + 5);
      sprites.load(unit, (this.spriteLowPlane = planes & 0xff), (bus.data = planes >> 8));
    }
    this.holdForSpriteFetch(from, to);
    oam.buffer = oam.secondary[this.evaluation.secondaryAddress(to - 1)];
  }

  private fetchDummies(): number {
    const { bus } = this;
    bus.drive(tileAddress(this.registers.v), FIRST_DUMMY_FETCH_DOT);
    bus.read(bus.address, FIRST_DUMMY_FETCH_DOT + 1);
    bus.data = bus.read(bus.address, FIRST_DUMMY_FETCH_DOT + 3);
    this.oam.buffer = this.oam.secondary[0];
    this.sprites.counting = true;
    return DOTS_PER_LINE;
  }

  /** What dots 257-320 do besides fetching. */
  private holdForSpriteFetch(from: number, to: number): void {
    const { registers, evaluation } = this;
    if (from === FIRST_SPRITE_FETCH_DOT) registers.v = withColumnOf(registers.v, registers.t);
    if (registers.line >= SCREEN_HEIGHT && from <= LAST_ROW_RELOAD_DOT && to > FIRST_ROW_RELOAD_DOT) {
      registers.v = withRowOf(registers.v, registers.t);
    }
    this.oam.address = 0;
    this.sprites.holdsSpriteZero = evaluation.foundSpriteZero;
    evaluation.restart();
  }
}
