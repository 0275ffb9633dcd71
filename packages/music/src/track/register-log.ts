import { grown } from "./grown.ts";

/** Writes to the sound chips, in order. Frame 0 is the start call and frame n the n-th play call. */
export interface RegisterLog {
  /** The last frame logged. */
  readonly frames: number;
  /** Frame n's writes have the indices from `frameStarts[n]` up to `frameStarts[n + 1]`. */
  readonly frameStarts: Uint32Array;
  /** CPU cycles from the beginning of the write's frame. */
  readonly cycles: Uint32Array;
  /** Expansion chips go by their NSF addresses. */
  readonly addresses: Uint16Array;
  readonly values: Uint8Array;
}

export type WriteListener = (frame: number, cycle: number, address: number, value: number) => void;

const FIRST_CAPACITY = 256;

/** Collects writes, given in order, into a log. */
export class RegisterLogBuilder {
  private readonly frameStarts: number[] = [];
  private length = 0;
  private cycles = new Uint32Array(FIRST_CAPACITY);
  private addresses = new Uint16Array(FIRST_CAPACITY);
  private values = new Uint8Array(FIRST_CAPACITY);

  readonly add: WriteListener = (frame, cycle, address, value) => {
    this.reach(frame);
    if (this.length === this.values.length) this.grow();
    const index = this.length++;
    this.cycles[index] = cycle;
    this.addresses[index] = address;
    this.values[index] = value;
  };

  finish(frames: number): RegisterLog {
    this.reach(frames + 1);
    return {
      frames,
      frameStarts: Uint32Array.from(this.frameStarts),
      cycles: this.cycles.slice(0, this.length),
      addresses: this.addresses.slice(0, this.length),
      values: this.values.slice(0, this.length),
    };
  }

  private reach(frame: number): void {
    while (this.frameStarts.length <= frame) this.frameStarts.push(this.length);
  }

  private grow(): void {
    const capacity = this.length * 2;
    this.cycles = grown(new Uint32Array(capacity), this.cycles);
    this.addresses = grown(new Uint16Array(capacity), this.addresses);
    this.values = grown(new Uint8Array(capacity), this.values);
  }
}

export function forEachWrite(log: RegisterLog, listener: WriteListener): void {
  for (let frame = 0; frame <= log.frames; frame++) {
    for (let index = log.frameStarts[frame]; index < log.frameStarts[frame + 1]; index++)
      listener(frame, log.cycles[index], log.addresses[index], log.values[index]);
  }
}
