// The video address as a scroll position: 0yyy NNYY YYYX XXXX.

const COARSE_X = 0x001f;
const COARSE_Y = 0x03e0;
const NAMETABLE_X = 0x0400;
const NAMETABLE_Y = 0x0800;
const FINE_Y = 0x7000;
const HORIZONTAL = COARSE_X | NAMETABLE_X;
const LAST_TILE_ROW = 29;

export function nextColumn(v: number): number {
  return (v & COARSE_X) === COARSE_X ? v ^ HORIZONTAL : v + 1;
}

export function nextRow(v: number): number {
  if ((v & FINE_Y) !== FINE_Y) return v + 0x1000;
  const top = v & ~(FINE_Y | COARSE_Y);
  // Rows 30 and 31 are the attribute bytes; scrolling through them wraps within the nametable.
  return (v & COARSE_Y) >> 5 === LAST_TILE_ROW ? top ^ NAMETABLE_Y : top | ((v + 0x20) & COARSE_Y);
}

export function withColumnOf(v: number, t: number): number {
  return (v & ~HORIZONTAL) | (t & HORIZONTAL);
}

export function withRowOf(v: number, t: number): number {
  return (v & HORIZONTAL) | (t & ~HORIZONTAL);
}

export function tileAddress(v: number): number {
  return 0x2000 | (v & 0x0fff);
}

export function attributeAddress(v: number): number {
  return 0x23c0 | (v & 0x0c00) | ((v >> 4) & 0x38) | ((v >> 2) & 0x07);
}

/** The two bits of an attribute byte that colour the tile at `v`. */
export function attributeOf(byte: number, v: number): number {
  return (byte >> (((v >> 4) & 4) | (v & 2))) & 3;
}
