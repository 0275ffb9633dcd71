const POLYNOMIAL = 0xedb88320;

/** Four tables of 256, so that the loop can take a word at a time. */
const TABLES = tables();

function tables(): Int32Array {
  const table = new Int32Array(1024);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1;
    table[byte] = crc;
  }
  for (let index = 256; index < table.length; index++)
    table[index] = table[table[index - 256] & 0xff] ^ (table[index - 256] >>> 8);
  return table;
}

/** The CRC-32 of zip, PNG and ROM databases. Pass an earlier result to continue it. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  let crc = ~earlier;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    crc =
      TABLES[768 + (crc & 0xff)] ^
      TABLES[512 + ((crc >> 8) & 0xff)] ^
      TABLES[256 + ((crc >> 16) & 0xff)] ^
      TABLES[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = TABLES[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
