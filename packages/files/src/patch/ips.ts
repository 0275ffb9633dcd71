import { CartuneError } from "@cartune/core/error";
import { formatSize, MAX_UNPACKED_BYTES } from "../limits.ts";
import { hasSignature } from "../signature.ts";

const SIGNATURE = "PATCH";
const END = "EOF";
const OFFSET_BYTES = 3;
const LENGTH_BYTES = 2;

interface IpsRecord {
  readonly offset: number;
  readonly length: number;
  /** The bytes to copy, or one value to repeat. */
  readonly data: Uint8Array | number;
}

export function isIps(bytes: Uint8Array): boolean {
  return hasSignature(bytes, SIGNATURE);
}

/** IPS has no checksum, so a patch for another game cannot be noticed here. */
export function applyIps(source: Uint8Array, patch: Uint8Array): Uint8Array {
  let size = source.length;
  let written = 0;
  const end = forEachRecord(patch, ({ offset, length }) => {
    size = Math.max(size, offset + length);
    written += length;
  });
  if (written > MAX_UNPACKED_BYTES) {
    throw new CartuneError(`The IPS patch writes more than the limit of ${formatSize(MAX_UNPACKED_BYTES)}.`);
  }

  const target = new Uint8Array(size);
  target.set(source);
  forEachRecord(patch, ({ offset, length, data }) => {
    if (typeof data === "number") target.fill(data, offset, offset + length);
    else target.set(data, offset);
  });
  // A common extension: a length after the end mark cuts the file short.
  return patch.length === end + OFFSET_BYTES
    ? target.subarray(0, bigEndian(patch, end, OFFSET_BYTES))
    : target;
}

/** Returns the position after the end mark. */
function forEachRecord(patch: Uint8Array, visit: (record: IpsRecord) => void): number {
  let at = SIGNATURE.length;
  const next = (width: number): number => bigEndian(patch, (at += width) - width, width);
  while (!hasSignature(patch, END, at)) {
    const offset = next(OFFSET_BYTES);
    const length = next(LENGTH_BYTES);
    if (length === 0) visit({ offset, length: next(LENGTH_BYTES), data: next(1) });
    else visit({ offset, length, data: patch.subarray(at, (at += length)) });
  }
  return at + END.length;
}

function bigEndian(patch: Uint8Array, at: number, width: number): number {
  if (at + width > patch.length) throw new CartuneError("The IPS patch is cut off. Fetch it again.");
  let value = 0;
  for (let index = at; index < at + width; index++) value = (value << 8) | patch[index];
  return value;
}
