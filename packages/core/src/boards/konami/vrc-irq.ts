import type { Stateful, StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import type { BoardHost } from "../board.ts";

const ENABLE_AFTER_ACKNOWLEDGE = 1;
const ENABLE = 2;
const COUNT_CYCLES = 4;
const DOTS_PER_LINE = 341;
const DOTS_PER_CYCLE = 3;

/** The counter of VRC4, VRC6 and VRC7. It counts up, by CPU cycles or by as many as an NTSC scanline takes. */
export class VrcIrq implements Stateful {
  latch = 0;
  private readonly host: BoardHost;
  private control = 0;
  private counter = 0;
  private dotsToClock = DOTS_PER_LINE;

  constructor(host: BoardHost) {
    this.host = host;
  }

  writeControl(value: number): void {
    this.control = value;
    this.dotsToClock = DOTS_PER_LINE;
    if (value & ENABLE) this.counter = this.latch;
    this.host.setBoardIrq(false);
  }

  acknowledge(): void {
    this.control = (this.control & ~ENABLE) | (this.control & ENABLE_AFTER_ACKNOWLEDGE ? ENABLE : 0);
    this.host.setBoardIrq(false);
  }

  runCycles(cycles: number): void {
    if (!(this.control & ENABLE)) return;
    this.counter += this.control & COUNT_CYCLES ? cycles : this.runPrescaler(cycles);
    if (this.counter < 0x100) return;
    this.counter = this.latch + ((this.counter - 0x100) % (0x100 - this.latch));
    this.host.setBoardIrq(true);
  }

  cyclesToIrq(): number {
    if (!(this.control & ENABLE)) return NEVER;
    const clocks = 0x100 - this.counter;
    if (this.control & COUNT_CYCLES) return clocks;
    return Math.ceil((this.dotsToClock + (clocks - 1) * DOTS_PER_LINE) / DOTS_PER_CYCLE);
  }

  syncState(io: StateIo): void {
    this.latch = io.ranged(this.latch, 0, 0xff);
    this.control = io.int(this.control);
    this.counter = io.ranged(this.counter, 0, 0xff);
    this.dotsToClock = io.ranged(this.dotsToClock, 1, DOTS_PER_LINE);
  }

  /** Returns the number of scanlines that ended. */
  private runPrescaler(cycles: number): number {
    const dots = DOTS_PER_LINE - this.dotsToClock + cycles * DOTS_PER_CYCLE;
    this.dotsToClock = DOTS_PER_LINE - (dots % DOTS_PER_LINE);
    return Math.floor(dots / DOTS_PER_LINE);
  }
}
