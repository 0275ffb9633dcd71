import type { Cartridge, Peripheral } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import { hasSignature } from "../signature.ts";

export const HEADER_BYTES = 16;
export const TRAINER_BYTES = 512;
const PRG_UNIT = 0x4000;
const CHR_UNIT = 0x2000;
const PRG_RAM_UNIT = 0x2000;

const VERTICAL = 0x01;
const BATTERY = 0x02;
const TRAINER = 0x04;
const FOUR_SCREEN = 0x08;
const VERSION_MASK = 0x0c;
const VERSION_NES2 = 0x08;
const EXPONENT_NOTATION = 0x0f;

/** By NES 2.0's timing field; null is a game that runs on any console. */
const NES2_REGIONS: readonly (Region | null)[] = ["ntsc", "pal", null, "dendy"];
/** By NES 2.0's default expansion device. */
const NES2_PERIPHERALS: Readonly<Record<number, Peripheral>> = { 0x02: "four-score", 0x08: "zapper" };

/** What the 16 bytes at the start of a .nes file say. */
export interface Header {
  readonly format: "ines" | "nes2";
  readonly hasTrainer: boolean;
  readonly prgRomSize: number;
  readonly chrRomSize: number;
  /** Null where the header does not say. An iNES header can say only PAL. */
  readonly region: Region | null;
  readonly board: Omit<Cartridge, "prgRom" | "chrRom" | "trainer" | "region">;
}

export function isCartridge(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "NES\x1a");
}

/** Reads the header of `file`, whose length tells a NES 2.0 header from junk that happens to look like one. */
export function readHeader(file: Uint8Array): Header {
  if ((file[7] & VERSION_MASK) !== VERSION_NES2 || hasTextAtByte7(file)) return readInes(file);
  const header = readNes2(file);
  const isMerelyCutOff = file[9] === 0;
  return isMerelyCutOff || dataEnd(header) <= file.length ? header : readInes(file);
}

/** Where the cartridge's data ends, and a title or padding may begin. */
export function dataEnd(header: Header): number {
  return HEADER_BYTES + (header.hasTrainer ? TRAINER_BYTES : 0) + header.prgRomSize + header.chrRomSize;
}

/** A copy of `file` with the barest iNES header that describes it, which is how clean dumps are kept. */
export function withBareHeader(file: Uint8Array): Uint8Array {
  const copy = new Uint8Array(file).fill(0, 7, HEADER_BYTES);
  copy[7] = readHeader(file).board.mapper & 0xf0;
  return copy;
}

/** Whether bytes 7-15 hold something that is no part of a header, such as "DiskDude!". */
export function hasJunkInHeader(file: Uint8Array): boolean {
  return readHeader(file).format === "ines" && !isCleanInes(file);
}

function isCleanInes(file: Uint8Array): boolean {
  const hasPadding = file.subarray(11, HEADER_BYTES).every((byte) => byte === 0);
  return (file[7] & VERSION_MASK) === 0 && file[9] <= 1 && hasPadding && !hasTextAtByte7(file);
}

function readInes(file: Uint8Array): Header {
  const isClean = isCleanInes(file);
  // The D of "DiskDude!" would add 64 to the mapper number, but other signatures leave byte 7 alone.
  const hasHighMapper = isClean || ((file[7] & 0x0f) === 0 && !hasTextAtByte7(file));
  return {
    format: "ines",
    hasTrainer: (file[6] & TRAINER) !== 0,
    prgRomSize: (file[4] || 256) * PRG_UNIT,
    chrRomSize: file[5] * CHR_UNIT,
    region: isClean && file[9] === 1 ? "pal" : null,
    board: {
      ...readWiring(file),
      mapper: (file[6] >> 4) | (hasHighMapper ? file[7] & 0xf0 : 0),
      submapper: 0,
      // 0 and 1 are both written by tools that know nothing of the board.
      prgRamSize: isClean && file[8] > 1 && file[8] <= 8 ? file[8] * PRG_RAM_UNIT : null,
      chrRamSize: null,
      peripheral: "controllers",
    },
  };
}

function readNes2(file: Uint8Array): Header {
  const chrRomSize = romSize(file[5], file[9] >> 4, CHR_UNIT);
  const chrRamSize = ramSize(file[11]);
  const prgRamSize = ramSize(file[10]);
  const wiring = readWiring(file);
  return {
    format: "nes2",
    hasTrainer: (file[6] & TRAINER) !== 0,
    prgRomSize: romSize(file[4], file[9] & 0x0f, PRG_UNIT),
    chrRomSize,
    region: NES2_REGIONS[file[12] & 0x03],
    board: {
      ...wiring,
      mapper: (file[6] >> 4) | (file[7] & 0xf0) | ((file[8] & 0x0f) << 8),
      submapper: file[8] >> 4,
      // A battery with nothing to keep, or no graphics memory at all, is a size that the author left out.
      prgRamSize: prgRamSize === 0 && wiring.battery ? null : prgRamSize,
      chrRamSize: chrRamSize === 0 && chrRomSize === 0 ? null : chrRamSize,
      peripheral: NES2_PERIPHERALS[file[15] & 0x3f] ?? "controllers",
    },
  };
}

function readWiring(file: Uint8Array): Pick<Cartridge, "battery" | "mirroring" | "fourScreen"> {
  return {
    battery: (file[6] & BATTERY) !== 0,
    mirroring: file[6] & VERTICAL ? "vertical" : "horizontal",
    fourScreen: (file[6] & FOUR_SCREEN) !== 0,
  };
}

function romSize(low: number, high: number, unit: number): number {
  return high === EXPONENT_NOTATION ? 2 ** (low >> 2) * ((low & 0x03) * 2 + 1) : ((high << 8) | low) * unit;
}

/** One nibble gives the volatile RAM and the other the battery's, each as a shift count. */
function ramSize(shifts: number): number {
  const size = (shift: number): number => (shift === 0 ? 0 : 64 << shift);
  return size(shifts & 0x0f) + size(shifts >> 4);
}

/** Two printable bytes alone can be a real header: "H0" is mapper 78, submapper 3, and "@" mapper 64 and up. */
function hasTextAtByte7(file: Uint8Array): boolean {
  const start = String.fromCharCode(file[7], file[8], file[9]);
  return /^(?!@)[ -~]([ -~]{2}|[a-z])/.test(start);
}
