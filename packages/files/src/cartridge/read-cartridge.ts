import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import { formatSize } from "../limits.ts";
import { dataEnd, type Header, HEADER_BYTES, readHeader, TRAINER_BYTES } from "./header.ts";
import { knownGame } from "./known-games.ts";
import { decideRegion, type RegionSource } from "./region.ts";

const SMALL_PRG_BYTES = 0x2000;
/** SEI, CLD, LDA #, LDX # and JMP: how reset code begins. */
const FIRST_OPCODES = [0x78, 0xd8, 0xa9, 0xa2, 0x4c];

export interface CartridgeImage {
  readonly format: Header["format"];
  readonly cartridge: Cartridge;
  readonly regionSource: RegionSource;
}

/** Reads an iNES or NES 2.0 file. Whatever follows the data, such as a title or padding, is ignored. */
export function readCartridge(file: Uint8Array, names: readonly string[], choice?: Region): CartridgeImage {
  if (file.length < HEADER_BYTES) throw new CartuneError("The file is cut off inside its 16-byte header.");
  const stated = readHeader(file);
  const header = hasSmallPrg(file, stated) ? { ...stated, prgRomSize: SMALL_PRG_BYTES } : stated;
  checkSizes(file, header);

  const prgStart = HEADER_BYTES + (header.hasTrainer ? TRAINER_BYTES : 0);
  const chrStart = prgStart + header.prgRomSize;
  // The constructor copies; slice() on a Node buffer would share memory that the caller may reuse.
  const copy = (from: number, to: number): Uint8Array => new Uint8Array(file.subarray(from, to));
  const prgRom = copy(prgStart, chrStart);
  const chrRom = copy(chrStart, dataEnd(header));
  const trainer = header.hasTrainer ? copy(HEADER_BYTES, prgStart) : null;
  const known = knownGame(prgRom);
  const { region, source } = decideRegion({ choice, header, known: known?.region ?? null, names });
  const cartridge = { ...header.board, prgRom, chrRom, trainer, region, needsNoisyRam: known?.needsNoisyRam };
  return { format: header.format, cartridge, regionSource: source };
}

function checkSizes(file: Uint8Array, header: Header): void {
  const missing = dataEnd(header) - file.length;
  // In iNES a count of 0 stands for 256 banks, but only a file of that size can mean it.
  if (header.prgRomSize === 0 || (header.format === "ines" && file[4] === 0 && missing > 0)) {
    throw new CartuneError("The header is damaged: it says that the cartridge has no program.");
  }
  if (missing > 0) {
    const sizes = `${formatSize(header.prgRomSize)} of PRG and ${formatSize(header.chrRomSize)} of CHR`;
    throw new CartuneError(
      `The file is cut off: its header promises ${sizes}, but the last ${formatSize(missing)} are missing.`,
    );
  }
}

/**
 * iNES cannot state 8 KiB of PRG, so such a dump claims 16 KiB or none. The reset vector tells it from a
 * 16 KiB game that lost its last 8 KiB.
 */
function hasSmallPrg(file: Uint8Array, header: Header): boolean {
  const hasThatSize = file.length === HEADER_BYTES + SMALL_PRG_BYTES + header.chrRomSize;
  if (header.format !== "ines" || file[4] > 1 || !hasThatSize) return false;
  const data = file.subarray(HEADER_BYTES);
  return canStart(data, SMALL_PRG_BYTES) && !canStart(data, 2 * SMALL_PRG_BYTES);
}

function canStart(data: Uint8Array, prgSize: number): boolean {
  const reset = data[prgSize - 4] | (data[prgSize - 3] << 8);
  return reset >= 0x8000 && FIRST_OPCODES.includes(data[reset % prgSize]);
}
