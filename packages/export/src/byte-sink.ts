/** Where the bytes of one file go. A sink copies what it keeps, so callers may reuse their buffers. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
  /** Replaces the first bytes of the file, for a header whose sizes are known only at the end. */
  rewriteStart(bytes: Uint8Array): void;
}

/** Keeps a file in memory, as a list of parts that suits a `Blob`. */
export class MemorySink implements ByteSink {
  readonly parts: Uint8Array<ArrayBuffer>[] = [];

  write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.parts.push(new Uint8Array(bytes));
  }

  rewriteStart(bytes: Uint8Array): void {
    let rest = bytes;
    for (const part of this.parts) {
      if (rest.length === 0) return;
      part.set(rest.subarray(0, part.length));
      rest = rest.subarray(part.length);
    }
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return concatBytes(this.parts);
  }
}

export function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(totalLength(parts));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
