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

/** Collects writes, given in order, into a log. */
export class RegisterLogBuilder {
  private readonly frameStarts: number[] = [];
  private readonly cycles: number[] = [];
  private readonly addresses: number[] = [];
  private readonly values: number[] = [];

  readonly add: WriteListener = (frame, cycle, address, value) => {
    this.reach(frame);
    this.cycles.push(cycle);
    this.addresses.push(address);
    this.values.push(value);
  };

  finish(frames: number): RegisterLog {
    this.reach(frames + 1);
    return {
      frames,
      frameStarts: Uint32Array.from(this.frameStarts),
      cycles: Uint32Array.from(this.cycles),
      addresses: Uint16Array.from(this.addresses),
      values: Uint8Array.from(this.values),
    };
  }

  private reach(frame: number): void {
    while (this.frameStarts.length <= frame) this.frameStarts.push(this.values.length);
  }
}

export function forEachWrite(log: RegisterLog, listener: WriteListener): void {
  for (let frame = 0; frame <= log.frames; frame++) {
    for (let index = log.frameStarts[frame]; index < log.frameStarts[frame + 1]; index++)
      listener(frame, log.cycles[index], log.addresses[index], log.values[index]);
  }
}
