/** Replaces one byte of a wide register. Byte 0 is the lowest. */
export function withByte(register: number, byte: number, value: number): number {
  const shift = byte * 8;
  return (register & ~(0xff << shift)) | (value << shift);
}

/** Replaces four bits of a register, for chips that see only half of the data bus. Nibble 0 is the lowest. */
export function withNibble(register: number, nibble: number, value: number): number {
  const shift = nibble * 4;
  return (register & ~(0x0f << shift)) | ((value & 0x0f) << shift);
}
