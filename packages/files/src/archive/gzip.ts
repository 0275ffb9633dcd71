import { crc32 } from "@cartune/core/crc32";
import { hasSignature } from "../signature.ts";
import { checkUnpackedSize, damagedArchive, inflateUpTo } from "./inflate.ts";

const FIXED_HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const HAS_HEADER_CRC = 0x02;
const HAS_EXTRA = 0x04;
const HAS_NAME = 0x08;
const HAS_COMMENT = 0x10;
const MAX_EXPANSION = 1032;

export function isGzip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\x1f\x8b\x08");
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const trailer = bytes.length - TRAILER_BYTES;
  if (trailer < FIXED_HEADER_BYTES) throw damagedArchive();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = view.getUint32(trailer + 4, true);
  // In a file that is cut off, the size is whatever came last.
  if (size > bytes.length * MAX_EXPANSION) throw damagedArchive();
  checkUnpackedSize(size);
  // One byte more shows a stream that goes on, as when zeros in place of its end pass for an empty file's.
  const data = inflateUpTo(bytes.subarray(dataStart(bytes), trailer), size + 1);
  if (data.length !== size || crc32(data) !== view.getUint32(trailer, true)) throw damagedArchive();
  return data;
}

function dataStart(bytes: Uint8Array): number {
  const flags = bytes[3];
  let at = FIXED_HEADER_BYTES;
  if (flags & HAS_EXTRA) at += 2 + (bytes[at] | (bytes[at + 1] << 8));
  if (flags & HAS_NAME) at = bytes.indexOf(0, at) + 1;
  if (flags & HAS_COMMENT) at = bytes.indexOf(0, at) + 1;
  return flags & HAS_HEADER_CRC ? at + 2 : at;
}
