import { crc32 } from "@cartune/core/crc32";
import { CartuneError } from "@cartune/core/error";
import { hexDigits } from "@cartune/core/hex";
import { SeveralGamesError } from "../archive/several-games-error.ts";
import { unpack, type Wanted } from "../archive/unpack.ts";
import {
  dataEnd,
  hasJunkInHeader,
  HEADER_BYTES,
  isCartridge,
  readHeader,
  withBareHeader,
} from "../cartridge/header.ts";
import { identifyForeign } from "../foreign-formats.ts";
import { applyBps, type Bps, isBps, readBps } from "./bps.ts";
import { applyIps, isIps } from "./ips.ts";

const PATCHES: Wanted = { noun: "IPS or BPS patch", hasSignature: isPatch, extension: /\.[ib]ps$/i };

export function isPatch(bytes: Uint8Array): boolean {
  return isIps(bytes) || isBps(bytes);
}

/** Applies an IPS or BPS patch, which may be zipped, to a copy of a cartridge or sound file. */
export function applyPatch(file: Uint8Array, patchFile: Uint8Array): Uint8Array {
  const patch = unpackPatch(patchFile);
  if (isBps(patch)) return applyBpsToAnyForm(file, readBps(patch));
  // Junk would otherwise hide a mapper number that the patch sets.
  if (isIps(patch))
    return applyIps(hasHeader(file) && hasJunkInHeader(file) ? withBareHeader(file) : file, patch);
  if (patch.length === 0) throw new CartuneError("The patch is empty.");
  const what = isCartridge(patch) ? "a cartridge" : identifyForeign(patch)?.what;
  throw new CartuneError(`The patch is ${what ? `${what}, ` : ""}not an IPS or BPS patch.`);
}

function unpackPatch(patchFile: Uint8Array): Uint8Array {
  try {
    return unpack(patchFile, "", PATCHES).bytes;
  } catch (error) {
    if (!(error instanceof CartuneError)) throw error;
    const isSeveral = error instanceof SeveralGamesError;
    const reason = isSeveral ? "Its archive holds several patches. Unpack the one you want." : error.message;
    throw new CartuneError(`The patch cannot be read. ${reason}`);
  }
}

function hasHeader(file: Uint8Array): boolean {
  return isCartridge(file) && file.length >= HEADER_BYTES;
}

/** The patch's author may have had the same game with a clean header, with nothing after it, or with no header. */
function applyBpsToAnyForm(file: Uint8Array, bps: Bps): Uint8Array {
  const trimmed = hasHeader(file) ? file.subarray(0, dataEnd(readHeader(file))) : null;
  const headerless = trimmed?.subarray(HEADER_BYTES);
  const forms = trimmed && headerless ? [file, trimmed, withBareHeader(trimmed), headerless] : [file];
  const find = (size: number, crc: number): Uint8Array | undefined =>
    forms.find((form) => form.length === size && crc32(form) === crc);

  const source = find(bps.sourceSize, bps.sourceCrc);
  if (!source) {
    if (find(bps.targetSize, bps.targetCrc))
      throw new CartuneError("This file already has that patch applied.");
    const needed = describe(bps.sourceSize, bps.sourceCrc);
    const given = describe(file.length, crc32(file));
    throw new CartuneError(
      `The patch is for a different ROM: it needs one of ${needed}, and this has ${given}.`,
    );
  }
  const target = applyBps(source, bps);
  return source === headerless && !isCartridge(target) ? withHeaderOf(file, target, source.length) : target;
}

function withHeaderOf(file: Uint8Array, data: Uint8Array, describedSize: number): Uint8Array {
  if (data.length !== describedSize) {
    throw new CartuneError(
      "The patch changes the size of a ROM that has no header, so its new layout is unknown.",
    );
  }
  const whole = new Uint8Array(HEADER_BYTES + data.length);
  whole.set(file.subarray(0, HEADER_BYTES));
  whole.set(data, HEADER_BYTES);
  return whole;
}

function describe(size: number, crc: number): string {
  return `${size} bytes with CRC32 ${hexDigits(crc, 8)}`;
}
