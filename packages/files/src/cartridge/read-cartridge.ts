import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import { formatSize } from "../limits.ts";
import { type Header, HEADER_BYTES, readHeader, TRAINER_BYTES } from "./header.ts";
import { regionOfKnownGame } from "./known-games.ts";
import { decideRegion, type RegionSource } from "./region.ts";

export interface CartridgeImage {
  readonly format: Header["format"];
  readonly cartridge: Cartridge;
  readonly regionSource: RegionSource;
}

/** Reads an iNES or NES 2.0 file. Whatever follows the data, such as a title or padding, is ignored. */
export function readCartridge(file: Uint8Array, options: { name?: string; region?: Region }): CartridgeImage {
  if (file.length < HEADER_BYTES) throw new CartuneError("The file is cut off inside its 16-byte header.");
  const header = readHeader(file);
  const prgStart = HEADER_BYTES + (header.hasTrainer ? TRAINER_BYTES : 0);
  const chrStart = prgStart + header.prgRomSize;
  const end = chrStart + header.chrRomSize;
  if (file[4] === 0 && (header.prgRomSize === 0 || (header.format === "ines" && end > file.length))) {
    throw new CartuneError("The header is damaged: it says that the cartridge has no program.");
  }
  if (end > file.length) {
    const sizes = `${formatSize(header.prgRomSize)} of PRG and ${formatSize(header.chrRomSize)} of CHR`;
    throw new CartuneError(
      `The file is cut off: its header promises ${sizes}, and ${formatSize(end - file.length)} of that is missing.`,
    );
  }

  // The constructor copies; slice() on a Node buffer would share memory that the caller may reuse.
  const copy = (from: number, to: number): Uint8Array => new Uint8Array(file.subarray(from, to));
  const prgRom = copy(prgStart, chrStart);
  const known = regionOfKnownGame(prgRom);
  const { region, source } = decideRegion({ choice: options.region, header, known, name: options.name });
  const trainer = header.hasTrainer ? copy(HEADER_BYTES, prgStart) : null;
  const cartridge = { ...header.board, prgRom, chrRom: copy(chrStart, end), trainer, region };
  return { format: header.format, cartridge, regionSource: source };
}
