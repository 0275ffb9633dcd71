import { crc32 } from "@cartune/core/crc32";
import { CartuneError } from "@cartune/core/error";
import { formatSize, MAX_UNPACKED_BYTES } from "../limits.ts";
import { hasSignature } from "../signature.ts";

const SIGNATURE = "BPS1";
/** The CRC32s of the source, the target and the patch. */
const FOOTER_BYTES = 12;
/** Seven groups of seven bits stay exact in a double. */
const MAX_NUMBER_SCALE = 2 ** 42;

const SOURCE_READ = 0;
const TARGET_READ = 1;
const SOURCE_COPY = 2;

export interface Bps {
  readonly sourceSize: number;
  readonly sourceCrc: number;
  readonly targetSize: number;
  readonly targetCrc: number;
  readonly actions: Uint8Array;
}

class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  take(length: number): Uint8Array {
    this.at += length;
    return span(this.bytes, this.at - length, length);
  }

  /** Seven bits a byte, lowest first, and bit 7 marks the last. Each longer form starts where the shorter ends. */
  number(): number {
    let value = 0;
    for (let scale = 1; scale <= MAX_NUMBER_SCALE && this.remaining > 0; scale *= 0x80) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (byte & 0x80) return value;
      value += scale * 0x80;
    }
    throw damaged();
  }

  signedNumber(): number {
    const value = this.number();
    return (value % 2 === 0 ? 1 : -1) * Math.floor(value / 2);
  }
}

export function isBps(bytes: Uint8Array): boolean {
  return hasSignature(bytes, SIGNATURE);
}

export function readBps(patch: Uint8Array): Bps {
  const footer = patch.length - FOOTER_BYTES;
  if (footer < SIGNATURE.length) throw damaged();
  const view = new DataView(patch.buffer, patch.byteOffset + footer, FOOTER_BYTES);
  if (crc32(patch.subarray(0, -4)) !== view.getUint32(8, true)) throw damaged();

  const reader = new Reader(patch.subarray(SIGNATURE.length, footer));
  const sourceSize = reader.number();
  const targetSize = reader.number();
  const metadataSize = reader.number();
  reader.take(metadataSize);
  if (targetSize > MAX_UNPACKED_BYTES) {
    throw new CartuneError(`The BPS patch makes a file over the limit of ${formatSize(MAX_UNPACKED_BYTES)}.`);
  }
  const [sourceCrc, targetCrc] = [view.getUint32(0, true), view.getUint32(4, true)];
  return { sourceSize, sourceCrc, targetSize, targetCrc, actions: reader.take(reader.remaining) };
}

/** `source` must be the file that the patch names by its size and checksum. */
export function applyBps(source: Uint8Array, { targetSize, targetCrc, actions }: Bps): Uint8Array {
  const target = new Uint8Array(targetSize);
  const reader = new Reader(actions);
  let written = 0;
  let sourceAt = 0;
  let targetAt = 0;
  while (reader.remaining > 0) {
    const word = reader.number();
    const action = word % 4;
    const length = Math.floor(word / 4) + 1;
    if (written + length > targetSize) throw damaged();
    if (action === SOURCE_READ) {
      target.set(span(source, written, length), written);
    } else if (action === TARGET_READ) {
      target.set(reader.take(length), written);
    } else if (action === SOURCE_COPY) {
      sourceAt += reader.signedNumber();
      target.set(span(source, sourceAt, length), written);
      sourceAt += length;
    } else {
      targetAt += reader.signedNumber();
      if (targetAt < 0 || targetAt >= written) throw damaged();
      // Byte by byte, because a copy may overlap its own output to make a run.
      for (let index = 0; index < length; index++) target[written + index] = target[targetAt++];
    }
    written += length;
  }
  if (written !== targetSize || crc32(target) !== targetCrc) throw damaged();
  return target;
}

function span(bytes: Uint8Array, at: number, length: number): Uint8Array {
  if (at < 0 || at + length > bytes.length) throw damaged();
  return bytes.subarray(at, at + length);
}

function damaged(): CartuneError {
  return new CartuneError("The BPS patch is damaged or cut off. Fetch it again.");
}
