import type { Stateful, StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import type { BoardHost } from "../board.ts";

const CYCLES_PER_CLOCK = 4;
/** CPU cycles from the clock that empties the counter to the IRQ. */
const SCANLINE_DELAY = 2;
const CYCLE_DELAY = 1;

/** RAMBO-1's counter of scanlines or CPU cycles. */
export class Rambo1Irq implements Stateful {
  private readonly host: BoardHost;
  private latch = 0;
  private counter = 0;
  private reloading = false;
  private enabled = false;
  private countsCycles = false;
  private cyclesToClock = CYCLES_PER_CLOCK;
  /** Cycles until an IRQ on its way reaches the pin; 0 if there is none. */
  private delay = 0;

  constructor(host: BoardHost) {
    this.host = host;
  }

  write(register: number, value: number): void {
    this.host.syncPpu();
    if (register === 0xc000) this.latch = value;
    else if (register === 0xc001) {
      this.countsCycles = (value & 1) !== 0;
      this.reloading = true;
      this.cyclesToClock = CYCLES_PER_CLOCK;
    } else if (register === 0xe000) {
      this.enabled = false;
      this.delay = 0;
      this.host.setBoardIrq(false);
    } else this.enabled = true;
  }

  runCycles(cycles: number): void {
    let left = cycles;
    if (this.countsCycles) {
      while (left >= this.cyclesToClock) {
        this.runDelay(this.cyclesToClock);
        left -= this.cyclesToClock;
        this.cyclesToClock = CYCLES_PER_CLOCK;
        this.clock(CYCLE_DELAY);
      }
      this.cyclesToClock -= left;
    }
    this.runDelay(left);
  }

  cyclesToIrq(): number {
    if (this.delay > 0) return this.delay;
    if (!this.enabled || !this.countsCycles) return NEVER;
    return this.cyclesToClock + (this.clocksToZero() - 1) * CYCLES_PER_CLOCK + CYCLE_DELAY;
  }

  onA12Rise(): void {
    if (!this.countsCycles) this.clock(SCANLINE_DELAY);
  }

  a12RisesToIrq(): number {
    return this.enabled && !this.countsCycles ? this.clocksToZero() : 0;
  }

  syncState(io: StateIo): void {
    this.latch = io.int(this.latch);
    this.counter = io.int(this.counter);
    this.reloading = io.bool(this.reloading);
    this.enabled = io.bool(this.enabled);
    this.countsCycles = io.bool(this.countsCycles);
    this.cyclesToClock = io.ranged(this.cyclesToClock, 1, CYCLES_PER_CLOCK);
    this.delay = io.int(this.delay);
  }

  private clock(delay: number): void {
    this.counter = this.nextCount();
    this.reloading = false;
    if (this.counter === 0 && this.enabled) this.delay = delay;
  }

  private nextCount(): number {
    // A reload that the program asked for sets the low bit of any count but 0.
    if (this.reloading) return this.latch === 0 ? 0 : this.latch | 1;
    return this.counter === 0 ? this.latch : this.counter - 1;
  }

  private clocksToZero(): number {
    return this.nextCount() + 1;
  }

  private runDelay(cycles: number): void {
    if (this.delay === 0) return;
    this.delay = Math.max(0, this.delay - cycles);
    if (this.delay === 0) this.host.setBoardIrq(true);
  }
}
