import type { StateIo } from "../state/state-io.ts";
import { nextFrameEvent, nextSpriteFlagEvent } from "./forecast.ts";
import { IoLatch } from "./io-latch.ts";
import { PALETTE_ADDRESS } from "./palette-ram.ts";
import type { Ppu } from "./ppu.ts";
import { INCREMENT_DOWN, TALL_SPRITES, VBLANK } from "./registers.ts";

export const PPU_CONTROL = 0;
const PPU_MASK = 1;
export const PPU_STATUS = 2;
const OAM_ADDRESS = 3;
const OAM_DATA = 4;
const PPU_SCROLL = 5;
const PPU_ADDRESS = 6;
const PPU_DATA = 7;
const STATUS_BITS = 0xe0;
const COLOUR_BITS = 0x3f;

/** $2000-$2007: the PPU as the CPU sees it. An access happens one dot before its cycle ends. */
export class PpuPorts {
  /** Up to this cycle $2002 cannot change, so polling it need not run the PPU. */
  statusSteadyUntil = -1;
  private readonly ppu: Ppu;
  private readonly latch = new IoLatch();
  private readonly forecasts: boolean;
  private secondWrite = false;

  constructor(ppu: Ppu, forecasts: boolean) {
    this.ppu = ppu;
    this.forecasts = forecasts;
  }

  /** $2002 at a cycle no later than `statusSteadyUntil`. */
  readSteadyStatus(): number {
    this.secondWrite = false;
    return this.latch.drive(this.ppu.registers.status, STATUS_BITS, this.ppu.frames);
  }

  read(register: number, cycle: number): number {
    const { ppu, latch } = this;
    this.runToAccess(cycle);
    if (register === PPU_STATUS) return this.readStatus(cycle);
    if (register === PPU_DATA) return this.readData();
    if (register !== OAM_DATA) return latch.read(ppu.frames);
    ppu.runTo(cycle * ppu.timing.cpuDivider);
    return latch.drive(this.oamData(), 0xff, ppu.frames);
  }

  /** What a read would give, with the PPU already up to date. */
  peek(register: number): number {
    const { ppu } = this;
    const open = this.latch.read(ppu.frames);
    if (register === PPU_STATUS) return ppu.registers.status | (open & ~STATUS_BITS);
    if (register === OAM_DATA) return this.oamData();
    if (register !== PPU_DATA) return open;
    return this.pointsAtPalette()
      ? ppu.renderer.palette.read(ppu.registers.v) | (open & ~COLOUR_BITS)
      : ppu.readBuffer;
  }

  write(register: number, value: number, cycle: number): void {
    const { ppu } = this;
    this.runToAccess(cycle);
    this.statusSteadyUntil = -1;
    this.latch.drive(value, 0xff, ppu.frames);
    // prettier-ignore
    switch (register) {
      case PPU_CONTROL: return this.writeControl(value);
      case PPU_MASK: return ppu.writeMask(value);
      case OAM_ADDRESS: return this.setOamAddress(value);
      case OAM_DATA: return this.writeOamData(value);
      case PPU_SCROLL: return this.writeScroll(value);
      case PPU_ADDRESS: return this.writeAddress(value);
      case PPU_DATA: return this.writeData(value);
    }
  }

  reset(): void {
    const { ppu } = this;
    this.writeControl(0);
    ppu.writeMask(0);
    ppu.registers.t = ppu.registers.fineX = ppu.readBuffer = 0;
    this.secondWrite = false;
  }

  syncState(io: StateIo): void {
    this.latch.syncState(io);
    this.secondWrite = io.bool(this.secondWrite);
  }

  private runToAccess(cycle: number): void {
    const { ppu } = this;
    ppu.runTo(cycle * ppu.timing.cpuDivider - ppu.timing.ppuDivider);
  }

  /** The vblank flag is latched as the read begins and held clear until it ends; the sprite flags are live. */
  private readStatus(cycle: number): number {
    const { ppu } = this;
    const { registers } = ppu;
    const vblank = registers.status & VBLANK;
    ppu.runTo(cycle * ppu.timing.cpuDivider);
    registers.status &= ~VBLANK;
    this.secondWrite = false;
    if (this.forecasts) this.statusSteadyUntil = Math.min(nextFrameEvent(ppu), nextSpriteFlagEvent(ppu)) - 1;
    return this.latch.drive(registers.status | vblank, STATUS_BITS, ppu.frames);
  }

  private oamData(): number {
    const { oam } = this.ppu.renderer;
    return this.ppu.fetching ? oam.buffer : oam.primary[oam.address];
  }

  private pointsAtPalette(): boolean {
    return (this.ppu.registers.v & PALETTE_ADDRESS) === PALETTE_ADDRESS && !this.ppu.fetching;
  }

  private readData(): number {
    const { ppu } = this;
    const value = this.latch.drive(
      this.peek(PPU_DATA),
      this.pointsAtPalette() ? COLOUR_BITS : 0xff,
      ppu.frames,
    );
    if (ppu.fetching) {
      ppu.readDuringFetches();
    } else {
      ppu.readBuffer = ppu.bus.read(ppu.registers.v & 0x3fff, -1);
      this.stepAddress();
    }
    return value;
  }

  private writeData(value: number): void {
    const { ppu } = this;
    if (ppu.fetching) {
      // The fetches own the address lines.
      ppu.bus.write(ppu.bus.address, value);
      return ppu.stepScroll();
    }
    if (this.pointsAtPalette()) ppu.renderer.palette.write(ppu.registers.v, value);
    else ppu.bus.write(ppu.registers.v & 0x3fff, value);
    this.stepAddress();
  }

  private stepAddress(): void {
    const { v, control } = this.ppu.registers;
    this.ppu.setAddress((v + (control & INCREMENT_DOWN ? 32 : 1)) & 0x7fff);
  }

  private writeControl(value: number): void {
    const { registers } = this.ppu;
    if ((registers.control ^ value) & TALL_SPRITES) this.ppu.spritesSettled = false;
    registers.control = value;
    registers.t = (registers.t & ~0x0c00) | ((value & 3) << 10);
  }

  private setOamAddress(address: number): void {
    this.ppu.renderer.oam.address = address;
    this.ppu.spritesSettled = false;
  }

  private writeOamData(value: number): void {
    const { oam } = this.ppu.renderer;
    // While rendering nothing is written, and the address moves on to the next sprite.
    if (this.ppu.fetching) oam.address = (oam.address + 4) & 0xfc;
    else oam.write(value);
    this.ppu.spritesSettled = false;
  }

  private writeScroll(value: number): void {
    const { registers } = this.ppu;
    if (this.secondWrite) {
      registers.t = (registers.t & 0x0c1f) | ((value & 7) << 12) | ((value >> 3) << 5);
    } else {
      registers.t = (registers.t & ~0x001f) | (value >> 3);
      registers.fineX = value & 7;
    }
    this.secondWrite = !this.secondWrite;
  }

  private writeAddress(value: number): void {
    const { registers } = this.ppu;
    registers.t = this.secondWrite
      ? (registers.t & 0x7f00) | value
      : (registers.t & 0x00ff) | ((value & 0x3f) << 8);
    if (this.secondWrite) this.ppu.loadAddress();
    this.secondWrite = !this.secondWrite;
  }
}
