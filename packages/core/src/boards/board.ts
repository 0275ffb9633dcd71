import type { Cartridge, Mirroring } from "../cartridge.ts";
import type { SoundChip } from "../sound/sound-chip.ts";
import type { Stateful, StateIo } from "../state/state-io.ts";
import { NEVER, type Timing } from "../timing.ts";
import { BoardMemory, PAGE_BITS, PAGE_MASK, PAGE_SIZE, UNMAPPED } from "./board-memory.ts";
import type { Chip, RamSizes } from "./board-memory.ts";

/** The console, as a board sees it through the cartridge connector. */
export interface BoardHost {
  readonly timing: Timing;
  /** CPU cycles since power-on. */
  now(): number;
  setBoardIrq(asserted: boolean): void;
  /** Brings the PPU up to the present, before something that it depends on changes. */
  syncPpu(): void;
  /** Brings the sound chips up to the present, before one is read. */
  syncSound(): void;
  /** Writes to a sound chip at the present cycle, and to the register log. */
  writeSound(chip: SoundChip, address: number, value: number): void;
  /** Tells the console that battery-backed contents outside PRG RAM have changed. */
  noteSaveChanged(): void;
}

export type BoardType = new (cartridge: Cartridge, host: BoardHost) => Board;

/** Which of the PPU's doings a board follows. `fetches` turns the PPU's fast path off. */
export type PpuWatch = "nothing" | "a12" | "fetches";

const NAMETABLE_PAGES: Readonly<Record<Mirroring, readonly number[]>> = {
  horizontal: [0, 0, 1, 1],
  vertical: [0, 1, 0, 1],
  "single-low": [0, 0, 0, 0],
  "single-high": [1, 1, 1, 1],
  "four-screen": [0, 1, 2, 3],
};

/** The offset of a bank's page. Banks wrap as unwired address lines do; negative ones count from the end. */
function pageOffset(chip: Chip, kib: number, bank: number, page: number): number {
  const pages = chip.bytes.length >> PAGE_BITS;
  if (pages === 0) return UNMAPPED;
  const index = (bank * kib + page) % pages;
  return chip.start + (index < 0 ? index + pages : index) * PAGE_SIZE;
}

/**
 * A cartridge's circuit board. A subclass holds its registers and derives the page tables from them in
 * `remap`, which the console calls at power-on, after every register write and after loading a state.
 */
export abstract class Board implements Stateful {
  readonly memory: BoardMemory;
  /** Offsets into `memory.bytes`, one for each KiB of address space. */
  readonly cpuReadPages = new Int32Array(64).fill(UNMAPPED);
  readonly cpuWritePages = new Int32Array(64).fill(UNMAPPED);
  readonly ppuReadPages = new Int32Array(16).fill(UNMAPPED);
  readonly ppuWritePages = new Int32Array(16).fill(UNMAPPED);
  readonly soundChips: readonly SoundChip[] = [];
  readonly ppuWatch: PpuWatch = "nothing";
  /** The ROM drives the bus during a register write, so the board sees the AND of both values. */
  readonly busConflicts: boolean = false;
  protected readonly cartridge: Cartridge;
  protected readonly host: BoardHost;

  constructor(cartridge: Cartridge, host: BoardHost, ram: RamSizes = {}) {
    this.cartridge = cartridge;
    this.host = host;
    this.memory = new BoardMemory(cartridge, ram);
    for (let address = 0; address < 0x2000; address += 0x800)
      this.mapCpu(address, 2, this.memory.workRam, 0, true);
    this.mapPrgRam(0x6000, 8, 0);
    this.mapChr(0x0000, 8, 0);
    this.mirror(cartridge.mirroring);
  }

  abstract remap(): void;

  /** A write to $4018-$FFFF that no RAM page takes. */
  write(_address: number, _value: number): void {}

  /** What the console calls for such a write. A board that is written to often may remap less. */
  writeAndRemap(address: number, value: number): void {
    this.write(address, value);
    this.remap();
  }

  /** A read of an unmapped page in $4018-$FFFF, with no side effect. */
  peek(_address: number, openBus: number): number {
    return openBus;
  }

  /** As `peek`; override it where reading changes something. */
  read(address: number, openBus: number): number {
    return this.peek(address, openBus);
  }

  /** The console's reset button, which few boards can sense. */
  reset(): void {}

  /** Advances counters that the CPU's clock drives. Called before every register access and at `cyclesToIrq`. */
  runCycles(_cycles: number): void {}

  /** CPU cycles, at least 1, before the board may next raise its IRQ. Too few is harmless. */
  cyclesToIrq(): number {
    return NEVER;
  }

  /** With `ppuWatch` "a12": PPU A12 rose after staying low for three CPU cycles. Call `host.syncPpu` before touching what this uses. */
  onA12Rise(): void {}

  /** With `ppuWatch` "a12": the fewest rises that may raise the IRQ, or 0 if none can. */
  a12RisesToIrq(): number {
    return 0;
  }

  /**
   * With `ppuWatch` "fetches": every PPU read, with the dot on which it ends, or -1 for $2007 outside rendering.
   * The PPU is then in step at each register access and at `cyclesToIrq`.
   */
  readPpu(address: number, _dot: number): number {
    return this.peekPpu(address);
  }

  /** With `ppuWatch` "fetches": the picture has ended, or rendering was switched off. */
  onRenderingStop(): void {}

  /** With `ppuWatch` "fetches": a CPU write to $2000-$3FFF. */
  onPpuRegisterWrite(_address: number, _value: number): void {}

  peekPpu(address: number): number {
    const page = this.ppuReadPages[address >> PAGE_BITS];
    // With nothing driving it, the multiplexed bus still holds the address's low byte.
    return page === UNMAPPED ? address & 0xff : this.memory.bytes[page + (address & PAGE_MASK)];
  }

  writePpu(address: number, value: number): void {
    const page = this.ppuWritePages[address >> PAGE_BITS];
    if (page !== UNMAPPED) this.memory.bytes[page + (address & PAGE_MASK)] = value;
  }

  /** The live bytes that survive power-off, laid out as a .sav file; null if there are none. */
  saveData(): Uint8Array | null {
    const { bytes } = this.memory.prgRam;
    return this.cartridge.battery && bytes.length > 0 ? bytes : null;
  }

  /** Lists the registers. The console saves all RAM and the sound chips itself. */
  syncState(_io: StateIo): void {}

  protected mapPrg(address: number, kib: number, bank: number): void {
    this.mapCpu(address, kib, this.memory.prgRom, bank, false);
  }

  protected mapPrgRam(address: number, kib: number, bank: number, writable = true): void {
    this.mapCpu(address, kib, this.memory.prgRam, bank, writable);
  }

  protected mapCpu(address: number, kib: number, chip: Chip, bank: number, writable: boolean): void {
    const first = address >> PAGE_BITS;
    for (let page = 0; page < kib; page++) {
      const offset = pageOffset(chip, kib, bank, page);
      this.cpuReadPages[first + page] = offset;
      this.cpuWritePages[first + page] = writable ? offset : UNMAPPED;
    }
  }

  /** Hands a range to `read` and `write`. */
  protected unmapCpu(address: number, kib: number): void {
    const first = address >> PAGE_BITS;
    this.cpuReadPages.fill(UNMAPPED, first, first + kib);
    this.cpuWritePages.fill(UNMAPPED, first, first + kib);
  }

  /** Maps CHR ROM, or CHR RAM on a board with no ROM. */
  protected mapChr(address: number, kib: number, bank: number): void {
    const { chrRom, chrRam } = this.memory;
    const hasRom = chrRom.bytes.length > 0;
    this.mapPpu(address, kib, hasRom ? chrRom : chrRam, bank, !hasRom);
  }

  protected mapPpu(address: number, kib: number, chip: Chip, bank: number, writable: boolean): void {
    for (let page = 0; page < kib; page++) {
      this.setPpuPage((address >> PAGE_BITS) + page, pageOffset(chip, kib, bank, page), writable);
    }
  }

  /** Maps one of the four nametables, and its mirror above $3000. */
  protected mapNametable(slot: number, page: number, chip = this.memory.nametableRam, writable = true): void {
    this.mapPpu(0x2000 + slot * PAGE_SIZE, 1, chip, page, writable);
    this.mapPpu(0x3000 + slot * PAGE_SIZE, 1, chip, page, writable);
  }

  /** Four-screen wiring overrides the mapper's choice. */
  protected mirror(mode: Mirroring): void {
    const fourScreen = this.cartridge.fourScreen && this.memory.nametableRam.bytes.length > 0x800;
    const pages = NAMETABLE_PAGES[fourScreen ? "four-screen" : mode];
    for (let slot = 0; slot < 4; slot++) this.mapNametable(slot, pages[slot]);
  }

  private setPpuPage(page: number, offset: number, writable: boolean): void {
    // Only a real change stops the PPU mid-line, so PRG switches leave its fast path alone.
    if (this.ppuReadPages[page] !== offset) this.host.syncPpu();
    this.ppuReadPages[page] = offset;
    this.ppuWritePages[page] = writable ? offset : UNMAPPED;
  }
}
