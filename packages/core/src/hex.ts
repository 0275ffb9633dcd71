/** Two or more upper-case hex digits. */
export function hexDigits(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export function hexByte(value: number): string {
  return `$${hexDigits(value)}`;
}

export function hexAddress(address: number): string {
  return `$${hexDigits(address, 4)}`;
}
