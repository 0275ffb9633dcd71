import { Apu, APU_STATUS } from "./apu/apu.ts";
import { PAGE_BITS, PAGE_MASK, UNMAPPED } from "./boards/board-memory.ts";
import type { Board, BoardHost, BoardType } from "./boards/board.ts";
import type { Cartridge } from "./cartridge.ts";
import type { Devices } from "./cpu/cpu-bus.ts";
import { Cpu } from "./cpu/cpu.ts";
import { Dma, type DmaBus } from "./cpu/dma.ts";
import { ControllerPorts } from "./input/controller-ports.ts";
import { Zapper } from "./input/zapper.ts";
import { PPU_CONTROL, PPU_STATUS, PpuPorts } from "./ppu/ports.ts";
import { Ppu } from "./ppu/ppu.ts";
import { VBLANK } from "./ppu/registers.ts";
import { Scheduler } from "./scheduler.ts";
import { ExpansionSound } from "./sound/expansion-sound.ts";
import { APU_CHANNELS, Mixer } from "./sound/mixer.ts";
import type { FilterName } from "./sound/output-filter.ts";
import type { SoundChip } from "./sound/sound-chip.ts";
import { SaveWatcher } from "./state/save-watcher.ts";
import type { StateIo } from "./state/state-io.ts";
import type { Timing } from "./timing.ts";

const APU_REGISTERS = 0x4000;
const OAM_DMA = 0x4014;
const PORT_1 = 0x4016;
const PORT_2 = 0x4017;
const BOARD_SPACE = 0x4018;
const STATUS_OPEN_BIT = 0x20;
const PORT_OPEN_BITS = 0xe0;

export interface Wiring {
  readonly timing: Timing;
  readonly board: BoardType;
  readonly sampleRate: number;
  readonly filter: FilterName;
  readonly picture: boolean;
  readonly everyCycle: boolean;
}

export type SoundWriteListener = (cycle: number, address: number, value: number) => void;

/** Joins the chips: decodes the CPU's addresses, and brings a chip up to date when it is touched. */
export class Motherboard implements Devices, DmaBus, BoardHost {
  readonly timing: Timing;
  readonly board: Board;
  readonly cpu: Cpu;
  readonly ppu: Ppu | null = null;
  readonly mixer: Mixer;
  readonly controllers: ControllerPorts;
  readonly zapper = new Zapper();
  readonly saveWatcher: SaveWatcher;
  onSoundWrite: SoundWriteListener | null = null;
  private readonly ports: PpuPorts | null = null;
  private readonly apu: Apu;
  private readonly expansion: ExpansionSound;
  private readonly dma: Dma;
  private readonly scheduler: Scheduler;
  /** Cycles taken off the clocks so far. */
  private epoch = 0;
  /** Without a PPU, $2002 alternates, so that code which waits for either edge goes on. */
  private standInStatus = 0;

  constructor(cartridge: Cartridge, { timing, board, sampleRate, filter, picture, everyCycle }: Wiring) {
    this.timing = timing;
    this.board = new board(cartridge, this);
    this.cpu = new Cpu(this.board, this);
    const channels = [...APU_CHANNELS, ...this.board.soundChips.flatMap((chip) => chip.channels)];
    this.mixer = new Mixer({ sampleRate, cpuHz: timing.cpuHz, filter, channels });
    this.apu = new Apu(timing, this.mixer);
    this.expansion = new ExpansionSound(this.board.soundChips, this.mixer);
    this.dma = new Dma(this.cpu, this.apu, this);
    this.controllers = new ControllerPorts(cartridge.peripheral);
    this.saveWatcher = new SaveWatcher(this.board);
    this.board.remap();
    if (picture) {
      this.ppu = new Ppu(timing, this.board, !everyCycle);
      this.ports = new PpuPorts(this.ppu, !everyCycle);
    }
    const { cpu, dma, apu, ppu } = this;
    this.scheduler = new Scheduler({ cpu, dma, apu, ppu, board: this.board }, everyCycle);
    cpu.reset();
    this.rebase();
  }

  /** Runs whole instructions for at least `cycles`, or to the end of the picture if that is wanted and sooner. */
  runSlice(cycles: number, stopsAfterFrame: boolean): void {
    const { cpu } = this;
    this.apu.emit(cpu.cycle);
    this.mixer.resume(cpu.cycle);
    this.scheduler.beginSlice(cycles, stopsAfterFrame);
    cpu.run();
    this.rebase();
  }

  reset(): void {
    this.ports?.reset();
    this.apu.reset(this.cpu.cycle);
    this.board.reset();
    this.board.remap();
    this.cpu.reset();
    this.rebase();
  }

  catchUp(): void {
    this.scheduler.catchUp();
  }

  runDma(address: number, isOpcode: boolean): void {
    if (this.dma.waiting && (isOpcode || !this.timing.haltsOnlyAtOpcodes)) this.dma.run(address);
  }

  readIo(address: number, internalBus: number): number {
    const { cpu } = this;
    if (address < APU_REGISTERS) return (cpu.dataBus = this.readPpu(address & 7));
    cpu.disturbed = true;
    if (address < BOARD_SPACE) return this.readInternal(address, internalBus);
    this.touchBoard();
    return (cpu.dataBus = this.board.read(address, cpu.dataBus));
  }

  /** The 2A03's registers are selected by the CPU's address, and picked by the low lines of the DMA's. */
  readForDma(address: number, cpuAddress: number): number {
    const { cpu } = this;
    const isInternal = address >= APU_REGISTERS && address < BOARD_SPACE;
    const value = isInternal ? cpu.dataBus : cpu.load(address, cpu.dataBus);
    return (cpuAddress & ~0x1f) === APU_REGISTERS
      ? this.readInternal(APU_REGISTERS | (address & 0x1f), value)
      : value;
  }

  writeIo(address: number, value: number): void {
    const { cpu } = this;
    if (address < APU_REGISTERS) {
      this.writePpu(address, value);
    } else if (address >= BOARD_SPACE) {
      const conflicts = this.board.busConflicts && address >= 0x8000;
      this.touchBoard();
      this.board.writeAndRemap(address, conflicts ? value & this.peek(address) : value);
    } else if (address === OAM_DMA) {
      this.dma.startOam(value);
      cpu.deadline = 0;
    } else if (address === PORT_1) {
      this.controllers.write(value, cpu.cycle);
    } else {
      this.onSoundWrite?.(this.now(), address, value);
      this.apu.write(cpu.cycle, address, value);
      if (address >= 0x4010) this.scheduler.wakeApu();
    }
  }

  /** A read with no side effect. */
  peek(address: number): number {
    const { board, cpu } = this;
    const page = board.cpuReadPages[address >> PAGE_BITS];
    if (page !== UNMAPPED) return board.memory.bytes[page + (address & PAGE_MASK)];
    if (address >= BOARD_SPACE) return board.peek(address, cpu.dataBus);
    if (address < APU_REGISTERS) return this.ports?.peek(address & 7) ?? this.standInStatus;
    if (address === APU_STATUS) return this.apu.peekStatus(cpu.cycle) | (cpu.dataBus & STATUS_OPEN_BIT);
    return address < PORT_1
      ? cpu.dataBus
      : this.controllers.peek(address & 1) | (cpu.dataBus & PORT_OPEN_BITS);
  }

  now(): number {
    return this.epoch + this.cpu.cycle;
  }

  setBoardIrq(asserted: boolean): void {
    this.scheduler.boardIrq = asserted;
  }

  syncPpu(): void {
    const { ppu, timing } = this;
    if (ppu === null) return;
    ppu.runTo(this.cpu.cycle * timing.cpuDivider - timing.ppuDivider);
    if (ppu.bus.watchesA12) this.scheduler.wakePpu();
  }

  syncSound(): void {
    this.expansion.runTo(this.cpu.cycle);
  }

  writeSound(chip: SoundChip, address: number, value: number): void {
    this.onSoundWrite?.(this.now(), address, value);
    this.syncSound();
    chip.write(address, value);
  }

  noteSaveChanged(): void {
    this.saveWatcher.noteChange();
  }

  /** All RAM and the board's registers. */
  syncMemory(io: StateIo): void {
    io.array(this.board.memory.allRam);
    this.board.syncState(io);
    if (!io.loading) return;
    this.board.remap();
    this.noteSaveChanged();
    this.forgetForecasts();
  }

  /** Call between slices, when the clocks are freshly rebased. */
  syncState(io: StateIo): void {
    this.epoch = io.float(this.epoch);
    this.scheduler.boardIrq = io.bool(this.scheduler.boardIrq);
    this.standInStatus = io.ranged(this.standInStatus, 0, VBLANK);
    this.cpu.syncState(io);
    this.dma.syncState(io);
    this.apu.syncState(io);
    this.expansion.syncState(io);
    this.mixer.syncState(io);
    this.controllers.syncState(io);
    this.ppu?.syncState(io);
    this.ports?.syncState(io);
    this.syncMemory(io);
  }

  /** Brings every chip to the present, and counts time from there so that it stays a small integer. */
  private rebase(): void {
    const { cpu, ppu } = this;
    const { cycle } = cpu;
    const cycles = cycle & ~1;
    this.scheduler.runBoard(cycle);
    if (ppu !== null) {
      ppu.runTo(cycle * this.timing.cpuDivider);
      ppu.clock -= cycles * this.timing.cpuDivider;
    }
    this.apu.rebase(cycle, cycles);
    this.expansion.rebase(cycle, cycles);
    this.mixer.rebase(cycles);
    this.controllers.rebase();
    this.epoch += cycles;
    cpu.cycle = cycle - cycles;
    this.forgetForecasts();
  }

  /** What was worked out about the future no longer holds. */
  private forgetForecasts(): void {
    this.scheduler.restart();
    if (this.ports !== null) this.ports.statusSteadyUntil = -1;
  }

  private touchBoard(): void {
    this.scheduler.runBoard(this.cpu.cycle);
    if (this.ppu?.bus.watchesFetches) this.syncPpu();
    this.scheduler.wakeBoard();
  }

  private readPpu(register: number): number {
    const { cpu, ports } = this;
    if (ports !== null && register === PPU_STATUS && cpu.cycle <= ports.statusSteadyUntil) {
      cpu.pollsSteadyUntil = Math.min(cpu.pollsSteadyUntil, ports.statusSteadyUntil);
      return ports.readSteadyStatus();
    }
    cpu.disturbed = true;
    if (ports === null) return register === PPU_STATUS ? (this.standInStatus ^= VBLANK) : 0;
    const value = ports.read(register, cpu.cycle);
    // Only a read that takes the vblank flag can move the NMI line.
    if (register !== PPU_STATUS) this.notePpuAccess();
    else if (value & VBLANK) cpu.deadline = 0;
    return value;
  }

  private writePpu(address: number, value: number): void {
    const { cpu, ports, ppu } = this;
    if (ports === null || ppu === null) return;
    ports.write(address & 7, value, cpu.cycle);
    if (ppu.bus.watchesFetches) this.board.onPpuRegisterWrite(address, value);
    if ((address & 7) === PPU_CONTROL) cpu.deadline = 0;
    this.notePpuAccess();
  }

  /** A register access can move a watching board's IRQ. */
  private notePpuAccess(): void {
    if (this.board.ppuWatch !== "nothing") this.scheduler.wakePpu();
  }

  /** $4000-$401F. `openBit5` is the value whose bit 5 shows through $4015, which drives no pins. */
  private readInternal(address: number, openBit5: number): number {
    const { cpu } = this;
    if (address === APU_STATUS) {
      this.scheduler.wakeApu();
      return this.apu.readStatus(cpu.cycle) | (openBit5 & STATUS_OPEN_BIT);
    }
    if (address !== PORT_1 && address !== PORT_2) return cpu.dataBus;
    return (cpu.dataBus = this.readPort(address & 1) | (cpu.dataBus & PORT_OPEN_BITS));
  }

  private readPort(port: number): number {
    const { controllers, ppu } = this;
    if (port === 0 || controllers.peripheral !== "zapper" || ppu === null)
      return controllers.read(port, this.cpu.cycle);
    this.syncPpu();
    return this.zapper.read(ppu);
  }
}
