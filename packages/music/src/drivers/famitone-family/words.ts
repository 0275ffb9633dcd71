/** A little-endian word of a file; 0 outside it. */
export function wordAt(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8);
}

export function wordsAt(bytes: Uint8Array, offset: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => wordAt(bytes, offset + 2 * index));
}
