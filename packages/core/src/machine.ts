import type { Board, BoardType } from "./boards/board.ts";
import { boardFor } from "./boards/list.ts";
import type { Cartridge, Peripheral } from "./cartridge.ts";
import type { CpuObserver } from "./cpu/cpu-bus.ts";
import type { Cpu } from "./cpu/cpu.ts";
import { CartuneError } from "./error.ts";
import { Motherboard, type SoundWriteListener } from "./motherboard.ts";
import { PALETTE_ADDRESS } from "./ppu/palette-ram.ts";
import type { Mixer } from "./sound/mixer.ts";
import type { FilterName } from "./sound/output-filter.ts";
import { SaveStates } from "./state/save-states.ts";
import { StateReader } from "./state/state-reader.ts";
import { StateWriter } from "./state/state-writer.ts";
import { MAX_SLICE, type Region, REGIONS, type Timing, TIMINGS } from "./timing.ts";

const MIN_SAMPLE_RATE = 3_000;
const MAX_SAMPLE_RATE = 768_000;

export interface MachineOptions {
  /** The cartridge's own by default. */
  readonly region?: Region;
  /** 48,000 by default; 0 for no sound, which is fastest. */
  readonly sampleRate?: number;
  readonly filter?: FilterName;
  readonly stems?: boolean;
  /** False leaves the PPU out, as a sound player does. */
  readonly picture?: boolean;
  /** A board in place of the one that the cartridge names. */
  readonly board?: BoardType;
  /** Runs every chip in every cycle, with no fast path. The results are the same; tests compare the two. */
  readonly everyCycle?: boolean;
}

export type Sound = Pick<Mixer, "channels" | "muted" | "audible" | "stems" | "available" | "read">;
export type CpuView = Pick<Cpu, "pc" | "a" | "x" | "y" | "s" | "status" | "jammed">;

/** The whole console, with the handles that players, rippers and tests need. `Nes` is its public face. */
export class Machine {
  readonly region: Region;
  readonly timing: Timing;
  readonly board: Board;
  readonly cpu: CpuView;
  readonly sound: Sound;
  /** 256 × 240: the palette index, with emphasis in bits 6-8. Empty without a picture. */
  readonly pixels: Uint16Array;
  private readonly motherboard: Motherboard;
  private readonly states: SaveStates;

  constructor(cartridge: Cartridge, options: MachineOptions = {}) {
    const { region = cartridge.region, sampleRate = 48_000, filter = "nes" } = options;
    const { picture = true, everyCycle = false, board = boardFor(cartridge) } = options;
    if (!REGIONS.includes(region)) throw new CartuneError(`The region must be one of ${REGIONS.join(", ")}.`);
    if (sampleRate !== 0 && !(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
      throw new CartuneError(`The sample rate must be from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz.`);
    }
    this.region = region;
    this.timing = TIMINGS[region];
    const motherboard = new Motherboard(cartridge, {
      timing: this.timing,
      board,
      sampleRate,
      filter,
      picture,
      everyCycle,
    });
    this.motherboard = motherboard;
    this.board = motherboard.board;
    this.cpu = motherboard.cpu;
    this.sound = motherboard.mixer;
    this.sound.stems = options.stems ?? false;
    this.pixels = motherboard.ppu?.renderer.pixels ?? new Uint16Array(0);
    this.states = new SaveStates(motherboard, cartridge, region);
  }

  /** CPU cycles since power-on. */
  get cycle(): number {
    return this.motherboard.now();
  }

  /** Grows when the contents of `board.saveData()` may have changed. */
  get saveRevision(): number {
    return this.motherboard.saveWatcher.revision;
  }

  /** A parked CPU has no program. It idles at no cost, and serves IRQs if its I flag is clear. */
  get parked(): boolean {
    return this.motherboard.cpu.parked;
  }

  /** How many calls from `beginCall` have not returned. */
  get callDepth(): number {
    return this.motherboard.cpu.calls.depth;
  }

  get onSoundWrite(): SoundWriteListener | null {
    return this.motherboard.onSoundWrite;
  }

  /** Hears each write to the 2A03's or an expansion chip's sound registers. */
  set onSoundWrite(listener: SoundWriteListener | null) {
    this.motherboard.onSoundWrite = listener;
  }

  /** Runs until the next picture is whole. */
  runFrame(): void {
    const { motherboard, timing } = this;
    motherboard.cpu.stopsOnReturn = false;
    motherboard.runSlice(
      motherboard.ppu === null ? Math.round(timing.cpuHz / timing.frameHz) : MAX_SLICE,
      true,
    );
  }

  /** Runs whole instructions until `untilCycle`; with `stopWhenParked`, also until a call returns or the CPU jams. */
  run(untilCycle: number, stopWhenParked = false): void {
    const { motherboard } = this;
    const { cpu } = motherboard;
    cpu.stopsOnReturn = stopWhenParked;
    if (stopWhenParked && (cpu.parked || cpu.jammed)) return;
    while (this.cycle < untilCycle) {
      motherboard.runSlice(Math.min(Math.ceil(untilCycle - this.cycle), MAX_SLICE) | 0, false);
      if (cpu.returned) return;
    }
  }

  /** Calls a routine as a JSR from outside would. Code that it interrupts goes on, untouched, when it returns. */
  beginCall(address: number, a = 0, x = 0, y = 0): void {
    const { cpu } = this.motherboard;
    if (!cpu.calls.inUse) cpu.park();
    cpu.calls.begin(cpu, this.board.memory.workRam.bytes, address & 0xffff);
    cpu.a = a & 0xff;
    cpu.x = x & 0xff;
    cpu.y = y & 0xff;
  }

  /** Abandons whatever the CPU is running. */
  park(): void {
    this.motherboard.cpu.park();
  }

  /** Pads 2 and 3 need a Four Score. Bits 0-7 are A, B, Select, Start, Up, Down, Left, Right. */
  setButtons(pad: number, mask: number): void {
    this.motherboard.controllers.buttons[pad] = mask;
  }

  setPeripheral(peripheral: Peripheral): void {
    this.motherboard.controllers.peripheral = peripheral;
  }

  /** In pixels; a point off the picture aims away from the screen. */
  aimZapper(x: number, y: number, trigger: boolean): void {
    const { zapper } = this.motherboard;
    zapper.x = Math.floor(x);
    zapper.y = Math.floor(y);
    zapper.trigger = trigger;
  }

  /** The console's reset button. */
  reset(): void {
    this.motherboard.reset();
  }

  peek(address: number): number {
    return this.motherboard.peek(address & 0xffff);
  }

  peekPpu(address: number): number {
    const { ppu } = this.motherboard;
    const isPalette = ppu !== null && (address & PALETTE_ADDRESS) === PALETTE_ADDRESS;
    return isPalette ? ppu.renderer.palette.peek(address) : this.board.peekPpu(address & 0x3fff);
  }

  /** A CPU write that takes no time. */
  poke(address: number, value: number): void {
    this.motherboard.cpu.store(address & 0xffff, value & 0xff);
  }

  /** Reports every instruction and access, which is several times slower. */
  observe(observer: CpuObserver | null): void {
    this.motherboard.cpu.observer = observer;
  }

  /** All RAM and the board's registers, for `restoreMemory` on any machine with the same cartridge. */
  captureMemory(): Uint8Array {
    const writer = new StateWriter();
    this.motherboard.syncMemory(writer);
    return writer.take();
  }

  restoreMemory(image: Uint8Array): void {
    const reader = new StateReader(image);
    this.motherboard.syncMemory(reader);
    reader.expectEnd();
  }

  saveState(): Uint8Array {
    return this.states.save();
  }

  /** Throws, and changes nothing, if the state is damaged or from another game. */
  loadState(state: Uint8Array): void {
    this.states.load(state);
  }
}
