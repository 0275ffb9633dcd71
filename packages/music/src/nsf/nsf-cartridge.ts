import type { Cartridge } from "@cartune/core/cartridge";
import type { NsfProgram } from "@cartune/files/nsf/nsf";

export const BANK_SIZE = 0x1000;
export const RAM_START = 0x6000;
export const ROM_START = 0x8000;
const ADDRESS_SPACE = 0x10000;
/** The cartridge board that switches banks as an NSF does. */
const NSF_LIKE_MAPPER = 31;

/**
 * An NSF's data as a cartridge with 4 KiB banks. Without bank switching, the ROM ends at $FFFF and begins at
 * $8000, or at $6000 where the data loads below $8000.
 */
export function nsfCartridge(program: NsfProgram): Cartridge {
  const { data, loadAddress, banks, chips } = program;
  const romStart = loadAddress < ROM_START ? RAM_START : ROM_START;
  const padding = banks ? loadAddress % BANK_SIZE : loadAddress - romStart;
  const size = banks ? Math.ceil((padding + data.length) / BANK_SIZE) * BANK_SIZE : ADDRESS_SPACE - romStart;
  const prgRom = new Uint8Array(Math.max(size, BANK_SIZE));
  prgRom.set(data.subarray(0, size - padding), padding);
  return {
    mapper: NSF_LIKE_MAPPER,
    submapper: 0,
    prgRom,
    chrRom: new Uint8Array(),
    prgRamSize: (chips.includes("fds") ? ADDRESS_SPACE : ROM_START) - RAM_START,
    chrRamSize: null,
    battery: false,
    mirroring: "horizontal",
    fourScreen: false,
    trainer: null,
    region: "ntsc",
    peripheral: "controllers",
  };
}
