import { PAGE_BITS, PAGE_MASK, UNMAPPED } from "../boards/board-memory.ts";
import type { Board } from "../boards/board.ts";
import type { StateIo } from "../state/state-io.ts";

/** A deadline that sends every access down the slow path, where the observer is told. */
const OBSERVING = -1;

/** Everything on the far side of the CPU's pins. */
export interface Devices {
  /** Runs whatever is due before the present cycle, then sets the CPU's deadline and interrupt lines. */
  catchUp(): void;
  /** Lets a waiting DMA take the cycles before this read. */
  runDma(address: number, isOpcode: boolean): void;
  /** A read that no memory page answers. It sets `dataBus` if something drives the pins. */
  readIo(address: number, internalBus: number): number;
  writeIo(address: number, value: number): void;
}

/** Watches a running program. Opcodes and operands are not reported as reads; dummy accesses are. */
export interface CpuObserver {
  instruction(pc: number): void;
  read(address: number, value: number): void;
  write(address: number, value: number): void;
  interrupt(vector: number): void;
}

/**
 * The CPU's clock and pins. Every access is one cycle, and compares the clock with one deadline;
 * until then nothing outside can change an interrupt line or start a DMA.
 */
export class CpuBus {
  /** The cycle of the present access, counted from the last rebase. */
  cycle = 0;
  deadline = 0;
  /** The last value on the external data pins: open bus. */
  dataBus = 0;
  pc = 0;
  interruptsDisabled = true;
  irqLine = false;
  nmiLine = false;
  /** Ends the instruction loop at the next instruction boundary. */
  attention = false;
  /** Something has happened that makes this pass through a loop differ from the next. */
  disturbed = true;
  /** The last cycle on which the registers that a loop polls are sure to read the same. */
  pollsSteadyUntil = 0;
  observer: CpuObserver | null = null;
  readonly memory: Uint8Array;
  readonly readPages: Int32Array;
  readonly writePages: Int32Array;
  /** What the latest poll saw. An instruction's last poll comes before its last cycle. */
  protected interruptDue = false;
  protected nmiLatched = false;
  private nmiLineWas = false;
  private deadlineBehindObserver = 0;
  private readonly devices: Devices;

  constructor(board: Board, devices: Devices) {
    this.memory = board.memory.bytes;
    this.readPages = board.cpuReadPages;
    this.writePages = board.cpuWritePages;
    this.devices = devices;
  }

  /** The deadline, apart from an observer's need to see every access. */
  protected get devicesDeadline(): number {
    return this.deadline === OBSERVING ? this.deadlineBehindObserver : this.deadline;
  }

  read(address: number): number {
    const page = this.readPages[address >> PAGE_BITS];
    if (++this.cycle >= this.deadline || page < 0) return this.readSlowly(address, false);
    return (this.dataBus = this.memory[page + (address & PAGE_MASK)]);
  }

  /** Zero page and the stack are always the console's RAM, which needs no page table. */
  readRam(address: number): number {
    if (++this.cycle >= this.deadline) return this.readSlowly(address, false);
    return (this.dataBus = this.memory[address]);
  }

  write(address: number, value: number): void {
    const page = this.writePages[address >> PAGE_BITS];
    this.disturbed = true;
    if (++this.cycle >= this.deadline || page < 0) this.writeSlowly(address, value);
    else this.memory[page + (address & PAGE_MASK)] = this.dataBus = value;
  }

  /** Starts a cycle that a DMA unit uses. */
  stall(): void {
    if (++this.cycle >= this.deadline) this.poll();
  }

  /** Puts an address on the bus within the present cycle. */
  load(address: number, internalBus: number): number {
    const page = this.readPages[address >> PAGE_BITS];
    if (page === UNMAPPED) return this.devices.readIo(address, internalBus);
    return (this.dataBus = this.memory[page + (address & PAGE_MASK)]);
  }

  /** Writes within the present cycle. */
  store(address: number, value: number): void {
    const page = this.writePages[address >> PAGE_BITS];
    this.dataBus = value;
    if (page === UNMAPPED) this.devices.writeIo(address, value);
    else this.memory[page + (address & PAGE_MASK)] = value;
  }

  syncState(io: StateIo): void {
    this.cycle = io.ranged(this.cycle, 0, 1);
    this.dataBus = io.ranged(this.dataBus, 0, 0xff);
    this.pc = io.ranged(this.pc, 0, 0xffff);
    this.interruptDue = io.bool(this.interruptDue);
    this.nmiLatched = io.bool(this.nmiLatched);
    this.nmiLineWas = io.bool(this.nmiLineWas);
  }

  protected readSlowly(address: number, isOpcode: boolean): number {
    // DMA drives the external pins only, so the CPU's own latch keeps this value through it.
    const internalBus = this.dataBus;
    if (this.cycle >= this.deadline) this.yieldToDevices(address, isOpcode);
    const value = this.load(address, internalBus);
    if (this.observer !== null && address !== this.pc) this.observer.read(address, value);
    return value;
  }

  /** The start of a read cycle at a deadline. */
  protected yieldToDevices(address: number, isOpcode: boolean): void {
    this.poll();
    this.devices.runDma(address, isOpcode);
  }

  private writeSlowly(address: number, value: number): void {
    if (this.cycle >= this.deadline) this.poll();
    this.observer?.write(address, value);
    this.store(address, value);
  }

  /** Samples the interrupt lines as the previous cycle left them. */
  private poll(): void {
    if (this.cycle < this.devicesDeadline) return;
    this.devices.catchUp();
    this.disturbed = true;
    if (this.nmiLine && !this.nmiLineWas) this.nmiLatched = true;
    this.nmiLineWas = this.nmiLine;
    this.interruptDue = this.nmiLatched || (this.irqLine && !this.interruptsDisabled);
    if (this.interruptDue) this.attention = true;
    if (this.observer === null) return;
    this.deadlineBehindObserver = this.deadline;
    this.deadline = OBSERVING;
  }
}
