import type { StateIo } from "../state/state-io.ts";
import { delayedWriteCycle, NEVER, rebased } from "../timing.ts";
import { Timer } from "./timer.ts";

const IRQ_ENABLED = 0x80;
const LOOP = 0x40;
const EMPTY = -1;

/** $4010-$4013: the delta modulation channel and its sample reader. */
export class Dmc {
  readonly timer: Timer;
  level = 0;
  /** The next tick that does anything. */
  changeAt = NEVER;
  /** When the DMA unit learns that the sample has started or stopped. */
  gateChangesAt = NEVER;
  irq = false;
  address = 0xc000;
  bytesLeft = 0;
  private readonly periods: readonly number[];
  private control = 0;
  private sampleAddress = 0xc000;
  private sampleLength = 1;
  private buffer = EMPTY;
  private shifter = EMPTY;
  private bitsLeft = 8;
  private gateOpen = false;

  constructor(periods: readonly number[]) {
    this.periods = periods;
    this.timer = new Timer(periods[0]);
  }

  get wantsByte(): boolean {
    return this.gateOpen && this.buffer === EMPTY;
  }

  /** The next cycle on which `wantsByte` may change. */
  get eventAt(): number {
    const emptiesAt = this.gateOpen && this.buffer !== EMPTY ? this.timer.cycleOfTick(this.bitsLeft) : NEVER;
    return Math.min(emptiesAt, this.gateChangesAt);
  }

  advance(cycle: number): void {
    while (this.changeAt <= cycle) this.change();
    this.bitsLeft = ((this.bitsLeft - 1 - this.timer.advance(cycle)) & 7) + 1;
  }

  /** Moves to `changeAt`. */
  change(): void {
    this.timer.tickAt += this.timer.period;
    if (this.shifter !== EMPTY) {
      const level = this.level + (this.shifter & 1 ? 2 : -2);
      if (level >= 0 && level <= 0x7f) this.level = level;
      this.shifter >>= 1;
    }
    if (--this.bitsLeft === 0) {
      this.bitsLeft = 8;
      this.shifter = this.buffer;
      this.buffer = EMPTY;
    }
    this.refresh();
  }

  write(register: number, value: number): void {
    if (register === 0) {
      this.control = value;
      this.timer.period = this.periods[value & 0x0f];
      if (!(value & IRQ_ENABLED)) this.irq = false;
    } else if (register === 1) {
      this.level = value & 0x7f;
    } else if (register === 2) {
      this.sampleAddress = 0xc000 | (value << 6);
    } else {
      this.sampleLength = (value << 4) + 1;
    }
  }

  enable(enabled: boolean, cycle: number): void {
    this.irq = false;
    if (enabled === this.bytesLeft > 0) return;
    if (enabled) this.restart();
    else this.bytesLeft = 0;
    this.scheduleGate(cycle);
  }

  receive(value: number, cycle: number): void {
    if (this.bytesLeft === 0) return;
    this.buffer = value;
    this.address = ((this.address + 1) & 0xffff) | 0x8000;
    if (--this.bytesLeft > 0) return;
    if (this.control & LOOP) return this.restart();
    if (this.control & IRQ_ENABLED) this.irq = true;
    this.scheduleGate(cycle);
  }

  moveGate(): void {
    this.gateOpen = this.bytesLeft > 0;
    this.gateChangesAt = NEVER;
  }

  refresh(): void {
    this.changeAt = this.shifter === EMPTY && this.buffer === EMPTY ? NEVER : this.timer.tickAt;
  }

  rebase(cycles: number): void {
    this.timer.tickAt -= cycles;
    this.gateChangesAt = rebased(this.gateChangesAt, cycles);
  }

  syncState(io: StateIo): void {
    this.timer.syncState(io);
    this.level = io.ranged(this.level, 0, 0x7f);
    this.gateChangesAt = io.ranged(this.gateChangesAt, 0, NEVER);
    this.irq = io.bool(this.irq);
    this.address = io.ranged(this.address, 0x8000, 0xffff);
    this.bytesLeft = io.ranged(this.bytesLeft, 0, 0xff1);
    this.control = io.int(this.control);
    this.sampleAddress = io.ranged(this.sampleAddress, 0xc000, 0xffff);
    this.sampleLength = io.ranged(this.sampleLength, 1, 0xff1);
    this.buffer = io.ranged(this.buffer, EMPTY, 0xff);
    this.shifter = io.ranged(this.shifter, EMPTY, 0xff);
    this.bitsLeft = io.ranged(this.bitsLeft, 1, 8);
    // A gate that stayed open with nothing to fetch would halt the CPU for ever.
    this.gateOpen = io.bool(this.gateOpen) && (this.bytesLeft > 0 || this.gateChangesAt < 8);
  }

  private restart(): void {
    this.address = this.sampleAddress;
    this.bytesLeft = this.sampleLength;
  }

  /** The lag is why a sample that has just stopped can still halt the CPU (AccuracyCoin's DMA aborts). */
  private scheduleGate(cycle: number): void {
    this.gateChangesAt = delayedWriteCycle(cycle) - 1;
  }
}
