const UTF8 = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return UTF8.encode(text);
}

/** Builds binary data front to back. */
export class ByteWriter {
  private buffer = new Uint8Array(256);
  length = 0;

  bytes(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  u8(...values: number[]): this {
    return this.bytes(values);
  }

  u16(value: number): this {
    return this.u8(value, value >> 8);
  }

  u32(value: number): this {
    return this.u16(value).u16(value >> 16);
  }

  bigEndian(value: number, size: number): this {
    for (let byte = size - 1; byte >= 0; byte--) this.u8(Math.floor(value / 256 ** byte) % 256);
    return this;
  }

  /** As UTF-8, with no terminator. */
  text(text: string): this {
    return this.bytes(utf8(text));
  }

  /** As little-endian UTF-16, with no terminator. */
  utf16(text: string): this {
    for (let index = 0; index < text.length; index++) this.u16(text.charCodeAt(index));
    return this;
  }

  /** Writes zeros up to `length`. */
  padTo(length: number): this {
    return this.bytes(new Uint8Array(length - this.length));
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const grown = new Uint8Array(2 * (this.length + count));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}
