import type { Cartridge } from "../cartridge.ts";
import { CartuneError } from "../error.ts";
import { Bandai74161SingleScreen } from "./bandai/bandai-74161-single-screen.ts";
import { Bandai74161 } from "./bandai/bandai-74161.ts";
import { Fcg } from "./bandai/fcg.ts";
import type { BoardType } from "./board.ts";
import { Action53 } from "./homebrew/action-53.ts";
import { Gtrom } from "./homebrew/gtrom.ts";
import { InlNsf } from "./homebrew/inl-nsf.ts";
import { MagicFloor } from "./homebrew/magic-floor.ts";
import { Nrom368 } from "./homebrew/nrom-368.ts";
import { Unrom512 } from "./homebrew/unrom-512.ts";
import { G101 } from "./irem/g-101.ts";
import { H3001 } from "./irem/h3001.ts";
import { If12 } from "./irem/if-12.ts";
import { Jf05 } from "./jaleco/jf-05.ts";
import { Jf11 } from "./jaleco/jf-11.ts";
import { Ss88006 } from "./jaleco/ss88006.ts";
import { Vrc1 } from "./konami/vrc1.ts";
import { Vrc2Vrc4 } from "./konami/vrc2-vrc4.ts";
import { Vrc3 } from "./konami/vrc3.ts";
import { Vrc6 } from "./konami/vrc6.ts";
import { Vrc7 } from "./konami/vrc7.ts";
import { Namco108 } from "./namco/namco-108.ts";
import { Namco163 } from "./namco/namco-163.ts";
import { Namco175Or340 } from "./namco/namco-175-340.ts";
import { Namcot3446 } from "./namco/namcot-3446.ts";
import { Axrom } from "./nintendo/axrom.ts";
import { Bnrom } from "./nintendo/bnrom.ts";
import { CnromProtected } from "./nintendo/cnrom-protected.ts";
import { Cnrom } from "./nintendo/cnrom.ts";
import { Cprom } from "./nintendo/cprom.ts";
import { Gxrom } from "./nintendo/gxrom.ts";
import { Mmc1 } from "./nintendo/mmc1.ts";
import { Mmc2 } from "./nintendo/mmc2.ts";
import { Mmc3 } from "./nintendo/mmc3.ts";
import { Mmc4 } from "./nintendo/mmc4.ts";
import { Mmc5 } from "./nintendo/mmc5.ts";
import { Nrom } from "./nintendo/nrom.ts";
import { Tqrom } from "./nintendo/tqrom.ts";
import { Txsrom } from "./nintendo/txsrom.ts";
import { Un1rom } from "./nintendo/un1rom.ts";
import { Unrom74hc08 } from "./nintendo/unrom-74hc08.ts";
import { Uxrom } from "./nintendo/uxrom.ts";
import { Fme7 } from "./sunsoft/fme-7.ts";
import { Sunsoft1 } from "./sunsoft/sunsoft-1.ts";
import { Sunsoft4 } from "./sunsoft/sunsoft-4.ts";
import { Tc0190 } from "./taito/tc0190.ts";
import { CamericaBf9093 } from "./unlicensed/camerica-bf9093.ts";
import { CamericaBf9096 } from "./unlicensed/camerica-bf9096.ts";
import { ColorDreams } from "./unlicensed/color-dreams.ts";
import { HesNtd8 } from "./unlicensed/hes-ntd-8.ts";
import { Nina001 } from "./unlicensed/nina-001.ts";
import { Nina03 } from "./unlicensed/nina-03.ts";
import { Rambo1 } from "./unlicensed/rambo-1.ts";
import { UNSUPPORTED_BOARDS } from "./unsupported.ts";

interface Entry {
  readonly name: string;
  readonly type: BoardType;
}

/** By mapper number. */
const BOARDS: Readonly<Record<number, Entry>> = {
  0: { name: "NROM", type: Nrom },
  1: { name: "MMC1", type: Mmc1 },
  2: { name: "UxROM", type: Uxrom },
  3: { name: "CNROM", type: Cnrom },
  4: { name: "MMC3", type: Mmc3 },
  5: { name: "MMC5", type: Mmc5 },
  7: { name: "AxROM", type: Axrom },
  9: { name: "MMC2", type: Mmc2 },
  10: { name: "MMC4", type: Mmc4 },
  11: { name: "Color Dreams", type: ColorDreams },
  13: { name: "CPROM", type: Cprom },
  16: { name: "Bandai FCG", type: Fcg },
  18: { name: "Jaleco SS88006", type: Ss88006 },
  19: { name: "Namco 163", type: Namco163 },
  21: { name: "VRC4", type: Vrc2Vrc4 },
  22: { name: "VRC2", type: Vrc2Vrc4 },
  23: { name: "VRC2 or VRC4", type: Vrc2Vrc4 },
  24: { name: "VRC6", type: Vrc6 },
  25: { name: "VRC2 or VRC4", type: Vrc2Vrc4 },
  26: { name: "VRC6", type: Vrc6 },
  28: { name: "Action 53", type: Action53 },
  30: { name: "UNROM 512", type: Unrom512 },
  31: { name: "INL-NSF", type: InlNsf },
  32: { name: "Irem G-101", type: G101 },
  33: { name: "Taito TC0190", type: Tc0190 },
  34: { name: "BNROM", type: Bnrom },
  64: { name: "RAMBO-1", type: Rambo1 },
  65: { name: "Irem H3001", type: H3001 },
  66: { name: "GxROM", type: Gxrom },
  68: { name: "Sunsoft-4", type: Sunsoft4 },
  69: { name: "Sunsoft FME-7", type: Fme7 },
  70: { name: "Bandai 74161", type: Bandai74161 },
  71: { name: "Camerica BF9093", type: CamericaBf9093 },
  73: { name: "VRC3", type: Vrc3 },
  75: { name: "VRC1", type: Vrc1 },
  76: { name: "Namcot 3446", type: Namcot3446 },
  78: { name: "Irem IF-12 or Jaleco JF-16", type: If12 },
  79: { name: "NINA-03", type: Nina03 },
  85: { name: "VRC7", type: Vrc7 },
  87: { name: "Jaleco JF-05", type: Jf05 },
  94: { name: "UN1ROM", type: Un1rom },
  111: { name: "GTROM", type: Gtrom },
  113: { name: "HES NTD-8", type: HesNtd8 },
  118: { name: "TxSROM", type: Txsrom },
  119: { name: "TQROM", type: Tqrom },
  140: { name: "Jaleco JF-11", type: Jf11 },
  152: { name: "Bandai 74161, one screen", type: Bandai74161SingleScreen },
  155: { name: "MMC1A", type: Mmc1 },
  180: { name: "UNROM with 74HC08", type: Unrom74hc08 },
  184: { name: "Sunsoft-1", type: Sunsoft1 },
  185: { name: "CNROM with protection", type: CnromProtected },
  206: { name: "Namco 108", type: Namco108 },
  210: { name: "Namco 175 or 340", type: Namco175Or340 },
  218: { name: "Magic Floor", type: MagicFloor },
  232: { name: "Camerica BF9096", type: CamericaBf9096 },
};

/** Two boards share another's number, and are told from it by the sizes of their ROMs. */
const NROM_368: Entry = { name: "NROM-368", type: Nrom368 };
const NINA_001: Entry = { name: "NINA-001", type: Nina001 };

export const SUPPORTED_MAPPERS: readonly number[] = Object.keys(BOARDS).map(Number);

/** Throws a `CartuneError` for a board that is not supported. */
export function boardFor(cartridge: Cartridge): BoardType {
  return entryFor(cartridge).type;
}

/** Such as "MMC1". Throws as `boardFor` does. */
export function boardName(cartridge: Cartridge): string {
  return entryFor(cartridge).name;
}

function entryFor({ mapper, submapper, prgRom, chrRom }: Cartridge): Entry {
  if (!(mapper in BOARDS)) {
    const name = mapper in UNSUPPORTED_BOARDS ? ` (${UNSUPPORTED_BOARDS[mapper]})` : "";
    throw new CartuneError(`This cartridge's board, mapper ${mapper}${name}, is not supported.`);
  }
  const entry = BOARDS[mapper];
  if (entry.type === Nrom && prgRom.length === 0xc000) return NROM_368;
  const isNina001 = entry.type === Bnrom && (submapper === 0 ? chrRom.length > 0x2000 : submapper === 1);
  return isNina001 ? NINA_001 : entry;
}
