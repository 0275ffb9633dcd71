import type { Board } from "../boards/board.ts";
import type { StateIo } from "../state/state-io.ts";
import type { Timing } from "../timing.ts";
import {
  DOTS_PER_LINE,
  FIRST_SPRITE_FETCH_DOT,
  NMI_ENABLED,
  PpuRegisters,
  RENDERING,
  SCREEN_HEIGHT,
  VBLANK,
} from "./registers.ts";
import { Renderer } from "./renderer.ts";
import { nextColumn, nextRow } from "./scroll.ts";
import { VideoBus } from "./video-bus.ts";

// A register access takes hold on this dot after it.
const MASK_DELAY = 3;
const ADDRESS_DELAY = 3;
const READ_DELAY = 5;
const MAX_DELAY = 8;
/** Keeps the count a small integer. */
export const FRAME_COUNT_MASK = 0x3fff_ffff;

/** The PPU's clock: runs dots on demand, and applies the accesses that take a few dots to land. */
export class Ppu {
  readonly registers = new PpuRegisters();
  readonly bus: VideoBus;
  readonly renderer: Renderer;
  readonly timing: Timing;
  readonly preRenderLine: number;
  /** The master clock at the end of the last dot run. */
  clock = 0;
  /** Pictures finished since power-on. */
  frames = 0;
  readBuffer = 0;
  /** Whether sprite evaluation has been through a line's end since anything upset it. */
  spritesSettled = false;
  private readonly usesSpans: boolean;
  private running = false;
  private oddFrame = false;
  private nextMask = 0;
  private maskDelay = 0;
  private addressDelay = 0;
  private readDelay = 0;

  constructor(timing: Timing, board: Board, usesSpans: boolean) {
    this.timing = timing;
    this.preRenderLine = timing.scanlines - 1;
    this.bus = new VideoBus(board);
    this.renderer = new Renderer(this.registers, this.bus);
    this.usesSpans = usesSpans;
  }

  get nmi(): boolean {
    return (this.registers.status & VBLANK) !== 0 && (this.registers.control & NMI_ENABLED) !== 0;
  }

  /** Whether the PPU is using its bus and OAM. */
  get fetching(): boolean {
    const { mask, line } = this.registers;
    return (mask & RENDERING) !== 0 && (line < SCREEN_HEIGHT || line === this.preRenderLine);
  }

  get hasDelayedWork(): boolean {
    return (this.maskDelay | this.addressDelay | this.readDelay | this.registers.comingFlags) !== 0;
  }

  /** Runs every dot that ends by `masterClock`. A board that a fetch makes remap may call this again. */
  runTo(masterClock: number): void {
    const { ppuDivider } = this.timing;
    if (masterClock - this.clock < ppuDivider || this.running) return;
    let dots = ((masterClock - this.clock) / ppuDivider) | 0;
    this.clock += dots * ppuDivider;
    this.running = true;
    const { registers } = this;
    while (dots > 0) {
      const from = registers.dot;
      const to = this.runFrom(from, Math.min(from + dots, DOTS_PER_LINE));
      dots -= to - from;
      registers.dot = to;
      if (from < FIRST_SPRITE_FETCH_DOT && to >= FIRST_SPRITE_FETCH_DOT) this.renderer.sprites.endLine();
      if (to === DOTS_PER_LINE) this.endLine();
    }
    this.running = false;
  }

  writeMask(value: number): void {
    // A read-modify-write instruction's second write can arrive before its first has landed.
    if (this.maskDelay > 0) this.applyMask();
    this.nextMask = value;
    this.maskDelay = MASK_DELAY;
  }

  /** Copies `t` to `v`. */
  loadAddress(): void {
    if (this.fetching) this.addressDelay = ADDRESS_DELAY;
    else this.setAddress(this.registers.t);
  }

  setAddress(v: number): void {
    this.registers.v = v;
    if (!this.fetching) this.bus.drive(v & 0x3fff, this.registers.dot);
  }

  /** A $2007 read while rendering takes whatever a later fetch brings. */
  readDuringFetches(): void {
    this.readDelay = READ_DELAY;
  }

  /** While rendering, $2007 steps both of the scroll's counters. */
  stepScroll(): void {
    this.registers.v = nextRow(nextColumn(this.registers.v));
  }

  syncState(io: StateIo): void {
    this.registers.syncState(io, this.timing.scanlines);
    this.bus.syncState(io);
    this.renderer.syncState(io);
    this.clock = io.ranged(this.clock, -this.timing.ppuDivider, this.timing.cpuDivider);
    this.frames = io.int(this.frames);
    this.readBuffer = io.ranged(this.readBuffer, 0, 0xff);
    this.oddFrame = io.bool(this.oddFrame);
    this.nextMask = io.ranged(this.nextMask, 0, 0xff);
    this.maskDelay = io.ranged(this.maskDelay, 0, MAX_DELAY);
    this.addressDelay = io.ranged(this.addressDelay, 0, MAX_DELAY);
    this.readDelay = io.ranged(this.readDelay, 0, MAX_DELAY);
    if (!io.loading) return;
    this.renderer.palette.setMask(this.registers.mask);
    this.spritesSettled = false;
  }

  /** Runs at least one dot of the present line, and no further than `limit`. Returns the dot it reached. */
  private runFrom(dot: number, limit: number): number {
    const { renderer, registers } = this;
    const delayed = this.hasDelayedWork;
    const alsoReads = delayed && this.landDelayedWork();
    let to = delayed || !this.usesSpans ? dot + 1 : limit;
    if (this.fetching) {
      if (renderer.oam.corruptRow !== 0) renderer.oam.applyCorruption();
      to = (dot & 7) === 1 ? renderer.runSpan(dot, to) : dot;
      if (to === dot) renderer.step(to++, alsoReads);
      if (dot <= FIRST_SPRITE_FETCH_DOT && to > FIRST_SPRITE_FETCH_DOT) this.spritesSettled = true;
    } else {
      if (registers.line < SCREEN_HEIGHT && dot < FIRST_SPRITE_FETCH_DOT) {
        renderer.drawBlank(Math.max(dot - 1, 0), Math.min(to, FIRST_SPRITE_FETCH_DOT) - 1);
      }
      if (alsoReads) this.bus.data = this.bus.read(registers.v & 0x3fff, -1);
    }
    if (alsoReads) {
      this.readBuffer = this.bus.data;
      this.stepScroll();
    }
    if (dot <= 1 && to > 1) {
      if (registers.line === this.timing.vblankLine) registers.status |= VBLANK;
      else if (registers.line === this.preRenderLine) registers.status = 0;
    }
    return to;
  }

  /** Counts one dot off each delay. Returns whether a $2007 read falls on this dot. */
  private landDelayedWork(): boolean {
    const { registers } = this;
    if (this.maskDelay > 0 && --this.maskDelay === 0) this.applyMask();
    if (this.addressDelay > 0 && --this.addressDelay === 0) this.setAddress(registers.t);
    registers.status |= registers.comingFlags;
    registers.comingFlags = 0;
    return this.readDelay > 0 && --this.readDelay === 0;
  }

  private applyMask(): void {
    const { registers, renderer } = this;
    const wasFetching = this.fetching;
    if ((registers.mask ^ this.nextMask) & RENDERING) this.spritesSettled = false;
    registers.mask = this.nextMask;
    renderer.palette.setMask(this.nextMask);
    if (!wasFetching || this.fetching) return;
    if (this.timing.corruptsOam)
      renderer.oam.corruptRow = renderer.evaluation.secondaryAddress(registers.dot);
    renderer.countersLate = false;
    this.bus.stopFetching(registers.v, registers.dot);
  }

  private endLine(): void {
    const { registers, renderer } = this;
    const wasFetching = this.fetching;
    let firstDot = 0;
    if (registers.line === this.preRenderLine) {
      if (this.oddFrame && wasFetching && this.timing.skipsDot) firstDot = 1;
      renderer.countersLate = firstDot === 1 && renderer.sprites.live !== 0;
      this.oddFrame = !this.oddFrame;
      registers.line = 0;
    } else {
      registers.line++;
    }
    registers.dot = firstDot;
    this.bus.endLine(DOTS_PER_LINE - firstDot);
    if (registers.line !== SCREEN_HEIGHT) return;
    this.frames = (this.frames + 1) & FRAME_COUNT_MASK;
    if (wasFetching) this.bus.stopFetching(registers.v, 0);
  }
}
