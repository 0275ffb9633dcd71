import { CartuneError } from "@cartune/core/error";
import { Inflate } from "fflate";
import { formatSize, MAX_UNPACKED_BYTES } from "../limits.ts";

/** Deflate expands at most 1032 times, so one step cannot take much time or memory. */
const LARGEST_STEP = 0x1000;
const SMALLEST_STEP = 64;

export function damagedArchive(): CartuneError {
  return new CartuneError("The archive is damaged or cut off. Fetch it again.");
}

export function checkUnpackedSize(size: number, limit = MAX_UNPACKED_BYTES): void {
  if (size > limit) throw new CartuneError(`It unpacks to more than the limit of ${formatSize(limit)}.`);
}

/**
 * Inflates the first `size` bytes of a stream, or fewer if it ends sooner. It goes in small steps and stops
 * there, so an archive that lies about its size costs no more than an honest one.
 */
export function inflateUpTo(packed: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let length = 0;
  const inflate = new Inflate((piece) => {
    const wanted = piece.subarray(0, size - length);
    output.set(wanted, length);
    length += wanted.length;
  });
  const step = Math.max(SMALLEST_STEP, Math.min(size, LARGEST_STEP));
  try {
    for (let at = 0; at < packed.length && length < size; at += step) {
      inflate.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch {
    throw damagedArchive();
  }
  return output.subarray(0, length);
}
