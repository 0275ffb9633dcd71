// fflate inflates; the directory is read here because its own reader checks no CRC, notices no password,
// and cannot look at just the start of an entry.
import { crc32 } from "@cartune/core/crc32";
import { CartuneError } from "@cartune/core/error";
import { MAX_ARCHIVE_ENTRIES } from "../limits.ts";
import { hasSignature } from "../signature.ts";
import { decodeFileName } from "../text/decode-text.ts";
import { checkUnpackedSize, damagedArchive, inflateUpTo } from "./inflate.ts";

const LOCAL_HEADER = "PK\x03\x04";
const DIRECTORY_ENTRY = "PK\x01\x02";
const DIRECTORY_END = "PK\x05\x06";
const ZIP64_LOCATOR = "PK\x06\x07";
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_ENTRY_BYTES = 46;
const DIRECTORY_END_BYTES = 22;
const ZIP64_LOCATOR_BYTES = 20;
const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_EXTRA = 1;
/** In a 32-bit field: the value is in the Zip64 extra field. */
const SEE_ZIP64 = 0xffffffff;
const ENCRYPTED = 0x01;
const STORED = 0;
const DEFLATED = 8;
/** More than any block header and the first bytes after it. */
const PEEK_PACKED_BYTES = 1024;
const MAX_NAME_BYTES = 1024;

export interface ZipEntry {
  /** With "/" between folders. */
  readonly path: string;
  readonly size: number;
  /** Why the entry cannot be unpacked, if so. */
  readonly obstacle: string | null;
  readonly isStored: boolean;
  readonly crc: number;
  readonly packed: Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, LOCAL_HEADER) || hasSignature(bytes, DIRECTORY_END);
}

/** Lists a zip, folders too, without unpacking anything. */
export function listZip(zip: Uint8Array): ZipEntry[] {
  const { count, start } = findDirectory(zip);
  if (count > MAX_ARCHIVE_ENTRIES) {
    throw new CartuneError(
      `The archive has ${count} entries, more than the limit of ${MAX_ARCHIVE_ENTRIES}.`,
    );
  }
  const entries: ZipEntry[] = [];
  for (let at = start; entries.length < count;) {
    entries.push(readEntry(zip, at));
    at += DIRECTORY_ENTRY_BYTES + field(zip, at + 28, 2) + field(zip, at + 30, 2) + field(zip, at + 32, 2);
  }
  return entries;
}

export function unzipEntry(entry: ZipEntry): Uint8Array {
  if (entry.obstacle) throw new CartuneError(entry.obstacle);
  checkUnpackedSize(entry.size);
  const data = entry.isStored ? entry.packed : inflateUpTo(entry.packed, entry.size);
  if (data.length !== entry.size || crc32(data) !== entry.crc) throw damagedArchive();
  return data;
}

/** The first `count` bytes of an entry; null if they cannot be had. */
export function peekEntry(entry: ZipEntry, count: number): Uint8Array | null {
  if (entry.obstacle) return null;
  if (entry.isStored) return entry.packed.subarray(0, count);
  try {
    return inflateUpTo(entry.packed.subarray(0, PEEK_PACKED_BYTES), count);
  } catch {
    return null;
  }
}

function findDirectory(zip: Uint8Array): { count: number; start: number } {
  const last = zip.length - DIRECTORY_END_BYTES;
  for (let end = last; end >= Math.max(0, last - MAX_COMMENT_BYTES); end--) {
    if (!hasSignature(zip, DIRECTORY_END, end)) continue;
    const locator = end - ZIP64_LOCATOR_BYTES;
    if (!hasSignature(zip, ZIP64_LOCATOR, locator)) {
      return { count: field(zip, end + 10, 2), start: field(zip, end + 16, 4) };
    }
    const zip64End = field(zip, locator + 8, 8);
    return { count: field(zip, zip64End + 32, 8), start: field(zip, zip64End + 48, 8) };
  }
  throw damagedArchive();
}

function readEntry(zip: Uint8Array, at: number): ZipEntry {
  if (!hasSignature(zip, DIRECTORY_ENTRY, at)) throw damagedArchive();
  const nameStart = at + DIRECTORY_ENTRY_BYTES;
  const extraStart = nameStart + field(zip, at + 28, 2);
  const wide = zip64Values(zip.subarray(extraStart, extraStart + field(zip, at + 30, 2)));
  const [size, packedSize, local] = [24, 20, 42]
    .map((offset) => field(zip, at + offset, 4))
    .map((value) => (value === SEE_ZIP64 ? (wide.shift() ?? value) : value));
  const dataStart = local + LOCAL_HEADER_BYTES + field(zip, local + 26, 2) + field(zip, local + 28, 2);
  const method = field(zip, at + 10, 2);
  const name = zip.subarray(nameStart, extraStart).subarray(-MAX_NAME_BYTES);
  return {
    path: decodeFileName(name).replaceAll("\\", "/").normalize("NFC"),
    size,
    obstacle: obstacleOf(field(zip, at + 8, 2), method),
    isStored: method === STORED,
    crc: field(zip, at + 16, 4),
    packed: zip.subarray(dataStart, dataStart + packedSize),
  };
}

function zip64Values(extra: Uint8Array): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + field(extra, at + 2, 2)) {
    if (field(extra, at, 2) !== ZIP64_EXTRA) continue;
    const length = Math.min(3, field(extra, at + 2, 2) >> 3);
    return Array.from({ length }, (_, index) => field(extra, at + 4 + index * 8, 8));
  }
  return [];
}

function obstacleOf(flags: number, method: number): string | null {
  if (flags & ENCRYPTED) return "The zip has a password. Unpack it first.";
  if (method === STORED || method === DEFLATED) return null;
  return `The zip is packed by a method other than Deflate (number ${method}). Unpack it first.`;
}

/** A little-endian number. */
function field(bytes: Uint8Array, at: number, width: number): number {
  if (at + width > bytes.length) throw damagedArchive();
  return bytes.subarray(at, at + width).reduceRight((value, byte) => value * 256 + byte, 0);
}
