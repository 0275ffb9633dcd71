import { CartuneError } from "../error.ts";
import { STATE_VERSION, type StateArray, type StateIo } from "./state-io.ts";

export function damagedState(): CartuneError {
  return new CartuneError("The save state is damaged.");
}

/** Reads back what a `StateWriter` wrote. */
export class StateReader implements StateIo {
  readonly loading = true;
  version = STATE_VERSION;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  expectEnd(): void {
    if (this.position !== this.bytes.length) throw damagedState();
  }

  int(): number {
    return this.view.getInt32(this.consume(4), true);
  }

  ranged(_value: number, min: number, max: number): number {
    const value = this.int();
    if (value < min || value > max) throw damagedState();
    return value;
  }

  float(): number {
    const value = this.view.getFloat64(this.consume(8), true);
    if (Number.isNaN(value)) throw damagedState();
    return value;
  }

  bool(): boolean {
    return this.bytes[this.consume(1)] !== 0;
  }

  array(values: StateArray): void {
    const start = this.consume(values.byteLength);
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength).set(
      this.bytes.subarray(start, this.position),
    );
  }

  private consume(size: number): number {
    if (this.position + size > this.bytes.length) throw damagedState();
    return (this.position += size) - size;
  }
}
