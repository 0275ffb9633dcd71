import type { Stateful, StateIo } from "@cartune/core/state/state-io";
import { NEVER } from "@cartune/core/timing";

const RELOAD_LOW = 0x401b;
const RELOAD_HIGH = 0x401c;
export const TIMER_CONTROL = 0x401d;
const ACTIVE = 0x01;
const FIRED = 0x80;

/** NSF2's timer: it counts CPU cycles down from its reload value and fires as it passes zero. */
export class IrqTimer implements Stateful {
  fired = false;
  private reload = 0;
  private counter = 0;
  private active = false;

  write(address: number, value: number): void {
    if (address === RELOAD_LOW) this.reload = (this.reload & 0xff00) | value;
    else if (address === RELOAD_HIGH) this.reload = (this.reload & 0x00ff) | (value << 8);
    else if (address === TIMER_CONTROL) this.active = (value & ACTIVE) !== 0;
    if (!this.active) this.counter = this.reload;
  }

  peek(address: number, openBus: number): number {
    if (address === RELOAD_LOW) return this.reload & 0xff;
    if (address === RELOAD_HIGH) return this.reload >> 8;
    return address === TIMER_CONTROL ? (this.fired ? FIRED : 0) | (this.active ? ACTIVE : 0) : openBus;
  }

  run(cycles: number): void {
    if (!this.active) return;
    this.counter -= cycles;
    if (this.counter >= 0) return;
    this.fired = true;
    this.counter = this.reload - ((-this.counter - 1) % (this.reload + 1));
  }

  cyclesToIrq(): number {
    return this.active && !this.fired ? this.counter + 1 : NEVER;
  }

  syncState(io: StateIo): void {
    this.fired = io.bool(this.fired);
    this.reload = io.int(this.reload);
    this.counter = io.int(this.counter);
    this.active = io.bool(this.active);
  }
}
