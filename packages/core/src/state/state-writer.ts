import { STATE_VERSION, type StateArray, type StateIo } from "./state-io.ts";

/** Writes values in the order given, little-endian, into a buffer that it keeps for the next time. */
export class StateWriter implements StateIo {
  readonly loading = false;
  readonly version = STATE_VERSION;
  private bytes = new Uint8Array(0x8000);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  /** Returns what was written, and starts again. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  int(value: number): number {
    const at = this.reserve(4);
    this.view.setInt32(at, value, true);
    return value;
  }

  ranged(value: number): number {
    return this.int(value);
  }

  float(value: number): number {
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
    return value;
  }

  bool(value: boolean): boolean {
    const at = this.reserve(1);
    this.bytes[at] = value ? 1 : 0;
    return value;
  }

  array(values: StateArray): void {
    const at = this.reserve(values.byteLength);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), at);
  }

  private reserve(size: number): number {
    if (this.length + size > this.bytes.length) {
      const larger = new Uint8Array((this.length + size) * 2);
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return (this.length += size) - size;
  }
}
