import type { Apu } from "./apu/apu.ts";
import type { Board } from "./boards/board.ts";
import type { Cpu } from "./cpu/cpu.ts";
import type { Dma } from "./cpu/dma.ts";
import { nextA12Event, nextFrameEvent } from "./ppu/forecast.ts";
import type { Ppu } from "./ppu/ppu.ts";
import { NEVER } from "./timing.ts";

export interface Chips {
  readonly cpu: Cpu;
  readonly dma: Dma;
  readonly apu: Apu;
  readonly ppu: Ppu | null;
  readonly board: Board;
}

const ANY_FRAME = -1;

/** Lets each chip sleep until it may do something that the CPU would notice, and keeps the CPU's deadline. */
export class Scheduler {
  boardIrq = false;
  private readonly cpu: Cpu;
  private readonly dma: Dma;
  private readonly apu: Apu;
  private readonly ppu: Ppu | null;
  private readonly board: Board;
  private readonly everyCycle: boolean;
  /** The cycle that the board's counters have run to. */
  private boardCycle = 0;
  // The cycle after which each chip needs waking.
  private ppuEventAt = 0;
  private apuEventAt = 0;
  private boardEventAt = 0;
  private sliceEnd = NEVER;
  private lastFrame = ANY_FRAME;

  constructor({ cpu, dma, apu, ppu, board }: Chips, everyCycle: boolean) {
    this.cpu = cpu;
    this.dma = dma;
    this.apu = apu;
    this.ppu = ppu;
    this.board = board;
    this.everyCycle = everyCycle;
    this.wakeAll();
  }

  /** Stops the CPU after `cycles`, or at the end of the picture if that is wanted and sooner. */
  beginSlice(cycles: number, endsWithPicture: boolean): void {
    this.sliceEnd = this.cpu.cycle + cycles;
    this.lastFrame = endsWithPicture && this.ppu !== null ? this.ppu.frames : ANY_FRAME;
  }

  /** Call when every chip has run to the CPU's cycle, and that has been given a new number. */
  restart(): void {
    this.boardCycle = this.cpu.cycle;
    this.sliceEnd = NEVER;
    this.wakeAll();
  }

  /** Runs whatever is due before the present cycle, then sets the CPU's interrupt lines and deadline. */
  catchUp(): void {
    const { cpu, ppu, apu } = this;
    const done = cpu.cycle - 1;
    const boardIsDue = done >= this.boardEventAt;
    if (boardIsDue) this.runBoard(done);
    if (ppu !== null) {
      if (done >= this.ppuEventAt || (boardIsDue && ppu.bus.watchesFetches)) this.runPpu(ppu, done);
      cpu.nmiLine = ppu.nmi;
    }
    if (done >= this.boardEventAt) this.boardEventAt = this.boardCycle + this.board.cyclesToIrq();
    if (done >= this.apuEventAt) {
      apu.runTo(done);
      this.apuEventAt = apu.eventAt;
    }
    cpu.irqLine = this.boardIrq || apu.irq;
    if (cpu.cycle >= this.sliceEnd) cpu.stop();
    cpu.deadline = Math.min(this.ppuEventAt, this.apuEventAt, this.boardEventAt, this.sliceEnd - 1) + 1;
    if (this.everyCycle) this.wakeAll();
    else if (this.dma.waiting) this.wakeApu();
  }

  // An access may have moved a chip's next event, so the chip is asked again in the next cycle.

  wakePpu(): void {
    this.cpu.deadline = this.ppuEventAt = 0;
  }

  wakeApu(): void {
    this.cpu.deadline = this.apuEventAt = 0;
  }

  wakeBoard(): void {
    this.cpu.deadline = this.boardEventAt = 0;
  }

  runBoard(cycle: number): void {
    if (cycle <= this.boardCycle) return;
    this.board.runCycles(cycle - this.boardCycle);
    this.boardCycle = cycle;
  }

  private wakeAll(): void {
    this.cpu.deadline = this.apuEventAt = this.boardEventAt = 0;
    this.ppuEventAt = this.ppu === null ? NEVER : 0;
  }

  private runPpu(ppu: Ppu, done: number): void {
    // A board may start counting cycles from something that the PPU does now.
    if (ppu.bus.watchesA12) this.runBoard(done);
    ppu.runTo(done * ppu.timing.cpuDivider);
    const rises = ppu.bus.watchesA12 ? this.board.a12RisesToIrq() : 0;
    this.ppuEventAt = Math.min(nextFrameEvent(ppu), rises > 0 ? nextA12Event(ppu, rises) : NEVER);
    this.boardEventAt = 0;
    if (this.lastFrame !== ANY_FRAME && ppu.frames !== this.lastFrame) this.cpu.stop();
  }
}
