import type { StateIo } from "../state/state-io.ts";

const LOOP = 0x20;
const CONSTANT_VOLUME = 0x10;

/** The volume of a pulse or the noise: a constant, or a decay from 15. */
export class Envelope {
  private control = 0;
  private restarting = false;
  private divider = 0;
  private decay = 0;

  get volume(): number {
    return this.control & CONSTANT_VOLUME ? this.control & 0x0f : this.decay;
  }

  write(value: number): void {
    this.control = value;
  }

  restart(): void {
    this.restarting = true;
  }

  /** Each quarter frame. */
  clock(): void {
    if (!this.restarting && this.divider-- > 0) return;
    this.divider = this.control & 0x0f;
    if (this.restarting || (this.decay === 0 && this.control & LOOP)) this.decay = 15;
    else if (this.decay > 0) this.decay--;
    this.restarting = false;
  }

  syncState(io: StateIo): void {
    this.control = io.int(this.control);
    this.restarting = io.bool(this.restarting);
    this.divider = io.int(this.divider);
    this.decay = io.ranged(this.decay, 0, 15);
  }
}
