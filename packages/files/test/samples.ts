import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";

export const KIB = 1024;

export function fixture(name: string) {
  return new Uint8Array(readFileSync(new URL(`../../../fixtures/files/${name}`, import.meta.url)));
}

/** Joins parts into one file. Each character of a string is one byte. */
export function bytesOf(...parts: (string | ArrayLike<number>)[]) {
  const buffers = parts.map((part) =>
    typeof part === "string" ? Buffer.from(part, "latin1") : Uint8Array.from(part),
  );
  return new Uint8Array(Buffer.concat(buffers));
}

function filled(size: number, step: number) {
  return Uint8Array.from({ length: size }, (_, index) => index * step + (index >> 8));
}

export const prgData = (size = 16 * KIB) => filled(size, 7);
export const chrData = (size = 8 * KIB) => filled(size, 3);

/** "NES\x1a" and then the given bytes, from byte 4 on. */
export function header(...fields: (number | string)[]) {
  const rest = fields.map((field) => (typeof field === "number" ? [field] : field));
  return bytesOf("NES\x1a", ...rest, new Uint8Array(12)).subarray(0, 16);
}

/** The cartridge inside each archive in fixtures/files, which Info-ZIP, gzip and Python's zipfile packed. */
export const GAME = bytesOf(header(1, 1), prgData(), chrData());

/** Three songs whose init and play routines return at once. */
export const NSF = bytesOf("NESM\x1a", [1, 3, 1, 0, 0x80, 0, 0x80, 0, 0x80], new Uint8Array(114), [0x60]);

export function littleEndian32(value: number) {
  return [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
}

export function bpsNumber(value: number): number[] {
  return value < 0x80 ? [0x80 | value] : [value % 0x80, ...bpsNumber(Math.floor(value / 0x80) - 1)];
}

/** Ends a BPS patch with its own checksum. */
export function sealBps(body: Uint8Array) {
  return bytesOf(body, littleEndian32(crc32(body)));
}

/** A BPS patch with the given actions; by default, one that spells the target out. */
export function bpsPatch(source: Uint8Array, target: Uint8Array, actions?: ArrayLike<number>) {
  const sizes = [...bpsNumber(source.length), ...bpsNumber(target.length)];
  const spelled = () => bytesOf(bpsNumber((target.length - 1) * 4 + 1), target);
  const checksums = [...littleEndian32(crc32(source)), ...littleEndian32(crc32(target))];
  return sealBps(bytesOf("BPS1", sizes, bpsNumber(4), "<x/>", actions ?? spelled(), checksums));
}

export function withBytes(file: Uint8Array, offset: number, replacement: string | ArrayLike<number>) {
  const copy = new Uint8Array(file);
  copy.set(bytesOf(replacement), offset);
  return copy;
}
