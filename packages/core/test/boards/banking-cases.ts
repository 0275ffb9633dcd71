import type { Header } from "./numbered-cartridge.ts";

interface BankingCase extends Header {
  name: string;
  writes: string;
  /** 8 KiB banks. The ROM has 32 unless the case says otherwise. */
  prg?: number[];
  /** 1 KiB banks. */
  chr?: number[];
  screens?: number[];
}

const VERTICAL = [0, 1, 0, 1];
const HORIZONTAL = [0, 0, 1, 1];
const LOW = [0, 0, 0, 0];
const HIGH = [1, 1, 1, 1];
const from = (first: number, count = 8) => Array.from({ length: count }, (_, index) => first + index);
/** Writes 11, 12, 13... to each address in turn, which gives `from(0x11)`. */
const ascending = (addresses: string) =>
  addresses
    .split(" ")
    .map((address, index) => `${address}=${(0x11 + index).toString(16)}`)
    .join(" ");
const indexed = (select: string, data: string, values: Record<number, number>) =>
  Object.entries(values)
    .map(([index, value]) => `${select}=${Number(index).toString(16)} ${data}=${value.toString(16)}`)
    .join(" ");
const serial = (address: string, value: number) =>
  from(0, 5)
    .map((bit) => `${address}=${(value >> bit) & 1}`)
    .join(" ");
const MMC3_BANKS = indexed("8000", "8001", [0x11, 0x22, 3, 4, 5, 6, 7, 8]);
const MMC3_CHR = [0x10, 0x11, 0x22, 0x23, 3, 4, 5, 6];
const VRC6_CHR = ascending("D000 D001 D002 D003 E000 E001 E002 E003");
const MMC5_PRG = "5114=81 5115=87 5116=89 5117=0F";
const MMC5_CHR = ascending("5120 5121 5122 5123 5124 5125 5126 5127");

/** A VRC2 or VRC4 whose registers 1 and 2 lie at these offsets. */
function vrc(mapper: number, submapper: number, name: string, one: number, two: number): BankingCase {
  const at = (base: number, offset: number) => (base + offset).toString(16);
  const writes = `8000=03 A000=04 9000=01 B000=05 ${at(0xb000, one)}=01 ${at(0xe000, two)}=07 ${at(0xe000, one + two)}=02`;
  return {
    mapper,
    submapper,
    name,
    writes,
    prg: [3, 4, 30, 31],
    chr: [0x15, 0, 0, 0, 0, 0, 0, 0x27],
    screens: HORIZONTAL,
  };
}

// prettier-ignore
export const BANKING_CASES: BankingCase[] = [
  { mapper: 0, name: "16 KiB appear twice", prgKib: 16, chrKib: 8, writes: "8000=01", prg: [0, 1, 0, 1], chr: from(0), screens: VERTICAL },
  { mapper: 0, name: "four screens", fourScreen: true, writes: "", screens: [0, 1, 2, 3] },
  { mapper: 0, name: "NROM-368", prgKib: 48, writes: "", prg: from(2, 4) },
  { mapper: 1, name: "serial writes", writes: `${serial("E000", 2)} ${serial("A000", 4)}`, prg: [4, 5, 30, 31], chr: from(16) },
  { mapper: 2, name: "no bus conflict by default", writes: "8200=03", prg: [6, 7, 30, 31] },
  { mapper: 2, name: "bus conflict", submapper: 2, writes: "8A00=03", prg: [4, 5, 30, 31] },
  { mapper: 2, name: "banks wrap", prgKib: 128, writes: "8000=09", prg: [2, 3, 14, 15] },
  { mapper: 3, name: "CHR bank", prgKib: 32, writes: "8000=03", prg: from(0, 4), chr: from(24) },
  { mapper: 3, name: "bus conflict", submapper: 2, writes: "8600=03", chr: from(8) },
  { mapper: 4, name: "banks", writes: `${MMC3_BANKS} A000=01`, prg: [7, 8, 30, 31], chr: MMC3_CHR, screens: HORIZONTAL },
  { mapper: 5, name: "the last bank at power-on", writes: "", prg: [31, 31, 31, 31] },
  { mapper: 5, name: "smallest banks", writes: `5100=03 5101=03 ${MMC5_PRG} ${MMC5_CHR} 5105=14`, prg: [1, 7, 9, 15], chr: from(0x11), screens: [0, 1, 1, 0] },
  { mapper: 5, name: "modes 2", writes: `5100=02 5101=02 ${MMC5_PRG} ${MMC5_CHR}`, prg: [6, 7, 9, 15], chr: [36, 37, 40, 41, 44, 45, 48, 49] },
  { mapper: 5, name: "modes 1", writes: `5100=01 5101=01 ${MMC5_PRG} ${MMC5_CHR}`, prg: [6, 7, 14, 15], chr: [...from(80, 4), ...from(96, 4)] },
  { mapper: 5, name: "modes 0", writes: `5100=00 5101=00 ${MMC5_PRG} ${MMC5_CHR}`, prg: from(12, 4), chr: from(192) },
  { mapper: 5, name: "high CHR bits are taken at the write", chrKib: 1024, writes: "5130=02 5120=01 5130=00 5121=01", chr: [513, 1, 0, 0, 0, 0, 0, 0] },
  { mapper: 5, name: "the background set, with tall sprites", writes: `2000=20 ${ascending("5128 5129 512A 512B")}`, chr: [...from(0x11, 4), ...from(0x11, 4)] },
  { mapper: 5, name: "no background set with small sprites", writes: `${MMC5_CHR} 5128=01`, chr: from(0x11) },
  { mapper: 5, name: "fill mode", writes: "5105=CD 5106=42", screens: [1, 0x42, 0, 0x42] },
  { mapper: 7, name: "bank and screen", writes: "8000=12", prg: from(8, 4), screens: HIGH },
  { mapper: 9, name: "banks", prgKib: 128, writes: "A000=03 B000=01 C000=02 D000=03 E000=04 F000=01", prg: [3, 13, 14, 15], chr: [...from(8, 4), ...from(16, 4)], screens: HORIZONTAL },
  { mapper: 10, name: "banks", writes: "A000=03", prg: [6, 7, 30, 31] },
  { mapper: 11, name: "banks", writes: "8000=32", prg: from(8, 4), chr: from(24) },
  { mapper: 13, name: "the upper table switches", chrKib: 16, writes: "8000=03", chr: [...from(0, 4), ...from(12, 4)] },
  { mapper: 16, name: "FCG", submapper: 4, writes: `${ascending("6000 6001 6002 6003 6004 6005 6006 7FF7")} 6008=02 6009=03 8008=05`, prg: [4, 5, 30, 31], chr: from(0x11), screens: HIGH },
  { mapper: 16, name: "LZ93D50", submapper: 5, writes: "8008=05 6008=02 8009=01", prg: [10, 11, 30, 31], screens: HORIZONTAL },
  { mapper: 16, name: "both ranges", writes: "6008=02 8009=02", prg: [4, 5, 30, 31], screens: LOW },
  { mapper: 18, name: "nibbles", writes: "8000=02 8001=01 8002=03 9000=04 A000=05 A001=06 D002=07 D003=08 F002=00", prg: [18, 3, 4, 31], chr: [0x65, 0, 0, 0, 0, 0, 0, 0x87], screens: HORIZONTAL },
  { mapper: 19, name: "banks", writes: `${ascending("8000 8800 9000 9800 A000 A800 B000 B800")} E000=41 E800=02 F000=03 C000=E1 C800=E0 D000=20 D800=FF`, prg: [1, 2, 3, 31], chr: from(0x11), screens: [1, 0, 0x20, 1] },
  { mapper: 19, name: "nametable RAM as patterns", writes: "8000=E1 A000=E1 E800=80", chr: [1, 0, 0, 0, 0xe1, 0, 0, 0] },
  vrc(21, 1, "VRC4a", 0x02, 0x04),
  vrc(21, 2, "VRC4c", 0x40, 0x80),
  vrc(21, 0, "VRC4a with an old header", 0x02, 0x04),
  vrc(21, 0, "VRC4c with an old header", 0x40, 0x80),
  { mapper: 21, name: "swapped PRG, one screen and a ninth CHR bit", chrKib: 512, writes: "8000=03 9004=02 9000=03 B002=10", prg: [30, 0, 3, 31], chr: [256, 0, 0, 0, 0, 0, 0, 0], screens: HIGH },
  { ...vrc(22, 0, "VRC2a", 0x02, 0x01), chr: [0x0a, 0, 0, 0, 0, 0, 0, 0x13] },
  vrc(23, 1, "VRC4f", 0x01, 0x02),
  vrc(23, 2, "VRC4e", 0x04, 0x08),
  vrc(23, 3, "VRC2b", 0x01, 0x02),
  vrc(23, 0, "VRC2b with an old header", 0x01, 0x02),
  vrc(23, 0, "VRC4e with an old header", 0x04, 0x08),
  { mapper: 23, name: "VRC2 has one mirroring bit and no swap", submapper: 3, writes: "8000=03 9002=03", prg: [3, 0, 30, 31], screens: HORIZONTAL },
  { mapper: 24, name: "banks", writes: `8000=02 C000=07 B003=24 ${VRC6_CHR}`, prg: [4, 5, 7, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 24, name: "2 KiB banks and four ROM screens", writes: `B003=31 ${VRC6_CHR}`, chr: [16, 17, 18, 19, 18, 19, 20, 21], screens: from(0x15, 4) },
  { mapper: 24, name: "mixed banks and ROM screens in pairs", writes: `B003=33 ${VRC6_CHR}`, chr: [17, 18, 19, 20, 20, 21, 22, 23], screens: [22, 24, 23, 25] },
  vrc(25, 1, "VRC4b", 0x02, 0x01),
  vrc(25, 2, "VRC4d", 0x08, 0x04),
  vrc(25, 3, "VRC2c", 0x02, 0x01),
  vrc(25, 0, "VRC4b with an old header", 0x02, 0x01),
  vrc(25, 0, "VRC4d with an old header", 0x08, 0x04),
  { mapper: 26, name: "A0 and A1 exchanged", writes: `B003=2C ${VRC6_CHR}`, chr: [17, 19, 18, 20, 21, 23, 22, 24], screens: HIGH },
  { mapper: 28, name: "the last bank at power-on", writes: "", prg: from(28, 4) },
  { mapper: 28, name: "as UNROM in 128 KiB", writes: "5000=80 8000=2E 5000=81 8000=03 5000=01 8000=0A", prg: [4, 5, 14, 15], screens: VERTICAL },
  { mapper: 28, name: "with the first half fixed", writes: "5000=80 8000=1B 5000=81 8000=02 5000=01 8000=03", prg: [8, 9, 14, 15], screens: HORIZONTAL },
  { mapper: 28, name: "as AOROM with CHR banks", writes: "5000=80 8000=20 5000=00 8000=02 5000=01 8000=11", prg: from(20, 4), chr: from(16), screens: HIGH },
  { mapper: 30, name: "one screen", prgKib: 512, fourScreen: true, mirroring: "horizontal", writes: "8000=D1", prg: [34, 35, 62, 63], chr: from(16), screens: HIGH },
  { mapper: 30, name: "with flash, the latch is at $C000", battery: true, writes: "C200=03 8000=05", prg: [6, 7, 30, 31] },
  { mapper: 30, name: "switched mirroring", submapper: 3, writes: "C000=00", screens: HORIZONTAL },
  { mapper: 31, name: "4 KiB banks", writes: "5FF8=02 5FFA=04 5004=06 5FFE=09", prg: [1, 2, 3, 4.5] },
  { mapper: 32, name: "banks", writes: `8000=03 A000=04 9000=03 ${ascending("B000 B001 B002 B003 B004 B005 B006 B007")}`, prg: [30, 4, 3, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 32, name: "one screen", submapper: 1, writes: "8000=03 9000=03", prg: [3, 0, 30, 31], screens: HIGH },
  { mapper: 33, name: "banks", writes: `8000=43 8001=04 8002=05 8003=07 ${ascending("A000 A001 A002 A003")}`, prg: [3, 4, 30, 31], chr: [10, 11, 14, 15, ...from(0x11, 4)], screens: HORIZONTAL },
  { mapper: 34, name: "BNROM", chrKib: 0, writes: "8000=05", prg: from(20, 4) },
  { mapper: 34, name: "NINA-001", writes: "7FFD=01 7FFE=02 7FFF=05 8000=00", prg: from(4, 4), chr: [...from(8, 4), ...from(20, 4)] },
  { mapper: 64, name: "as an MMC3", writes: `${MMC3_BANKS} 8000=0F 8001=09 A000=01`, prg: [7, 8, 9, 31], chr: MMC3_CHR, screens: HORIZONTAL },
  { mapper: 64, name: "small banks, swapped", writes: `${MMC3_BANKS} ${indexed("8000", "8001", { 8: 1, 9: 2, 15: 9 })} 8000=E0`, prg: [9, 8, 7, 31], chr: [3, 4, 5, 6, 0x11, 1, 0x22, 2] },
  { mapper: 65, name: "banks", writes: `8000=03 A000=04 9001=80 ${ascending("B000 B001 B002 B003 B004 B005 B006 B007")}`, prg: [3, 4, 30, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 66, name: "banks", writes: "8000=23", prg: from(8, 4), chr: from(24) },
  { mapper: 68, name: "banks", writes: "8000=01 9000=03 A000=05 B000=07 E000=03 F000=02", prg: [4, 5, 30, 31], chr: [2, 3, 6, 7, 10, 11, 14, 15], screens: HIGH },
  { mapper: 68, name: "ROM screens", writes: "C000=05 D000=06 E000=11", screens: [0x85, 0x85, 0x86, 0x86] },
  { mapper: 69, name: "banks", writes: indexed("8000", "A000", [...from(0x11), 0, 3, 4, 5, 1]), prg: [3, 4, 5, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 70, name: "banks", writes: "8000=93", prg: [18, 19, 30, 31], chr: from(24), screens: VERTICAL },
  { mapper: 71, name: "wired mirroring", writes: "C000=03 8000=10", prg: [6, 7, 30, 31], screens: VERTICAL },
  { mapper: 71, name: "one screen", writes: "9000=10", screens: HIGH },
  { mapper: 73, name: "bank", writes: "F000=03", prg: [6, 7, 30, 31] },
  { mapper: 75, name: "banks", writes: "8000=01 A000=02 C000=03 E000=04 F000=05 9000=05", prg: [1, 2, 3, 31], chr: [...from(16, 4), ...from(84, 4)], screens: HORIZONTAL },
  { mapper: 76, name: "banks", writes: MMC3_BANKS, prg: [7, 8, 30, 31], chr: from(6) },
  { mapper: 78, name: "JF-16", submapper: 1, writes: "8000=2B", prg: [6, 7, 30, 31], chr: from(16), screens: HIGH },
  { mapper: 78, name: "IF-12", submapper: 3, writes: "8000=08", screens: VERTICAL },
  { mapper: 78, name: "IF-12 with an old header", fourScreen: true, writes: "8000=00", screens: HORIZONTAL },
  { mapper: 79, name: "banks", writes: "4100=0B 4200=00", prg: from(4, 4), chr: from(24) },
  { mapper: 85, name: "VRC7a", submapper: 2, writes: `8000=01 8010=02 9000=03 9010=09 E000=01 ${ascending("A000 A010 B000 B010 C000 C010 D000 D010")}`, prg: [1, 2, 3, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 85, name: "VRC7b with an old header", writes: `8008=02 ${ascending("A000 A008 B000 B008 C000 C008 D000 D008")}`, prg: [0, 2, 0, 31], chr: from(0x11) },
  { mapper: 87, name: "exchanged bits", writes: "6000=01", chr: from(16) },
  { mapper: 94, name: "bank", writes: "8000=0C", prg: [6, 7, 30, 31] },
  { mapper: 111, name: "banks", prgKib: 512, writes: "5000=3A", prg: from(40, 4), chr: from(8), screens: from(8, 4) },
  { mapper: 113, name: "banks", writes: "4100=6A", prg: from(20, 4), chr: from(80), screens: HORIZONTAL },
  { mapper: 118, name: "screens follow the 2 KiB banks", writes: "8000=00 8001=82 8000=01 8001=04 A000=00", chr: [2, 3, 4, 5, 4, 5, 6, 7], screens: [1, 1, 0, 0] },
  { mapper: 118, name: "screens follow the 1 KiB banks", writes: "8000=83 8001=80 8000=84 8001=80", screens: [0, 1, 1, 0] },
  { mapper: 119, name: "bit 6 picks the empty RAM", writes: `${MMC3_BANKS} 8000=03 8001=44`, chr: [0x10, 0x11, 0x22, 0x23, 3, 0, 5, 6] },
  { mapper: 140, name: "banks", writes: "6000=23", prg: from(8, 4), chr: from(24) },
  { mapper: 152, name: "banks and screen", writes: "8000=93", prg: [2, 3, 30, 31], chr: from(24), screens: HIGH },
  { mapper: 155, name: "serial writes", writes: serial("E000", 2), prg: [4, 5, 30, 31] },
  { mapper: 180, name: "the upper half switches", writes: "8000=03", prg: [0, 1, 6, 7] },
  { mapper: 184, name: "banks", chrKib: 32, writes: "6000=12", chr: [...from(8, 4), ...from(20, 4)] },
  { mapper: 185, name: "the right key", submapper: 6, writes: "8000=02", chr: from(0) },
  { mapper: 185, name: "a wrong key", submapper: 6, writes: "8000=01", chr: Array(8).fill(0xffff) },
  { mapper: 185, name: "a key with an old header", writes: "8000=21", chr: from(0) },
  { mapper: 206, name: "no layout bits and no mirroring", writes: `${MMC3_BANKS} 8000=C0 A000=01`, prg: [7, 8, 30, 31], chr: MMC3_CHR, screens: VERTICAL },
  { mapper: 206, name: "unbanked PRG", submapper: 1, prgKib: 32, writes: MMC3_BANKS, prg: from(0, 4) },
  { mapper: 210, name: "340", submapper: 2, writes: `${ascending("8000 8800 9000 9800 A000 A800 B000 B800")} E000=C1 E800=02 F000=03`, prg: [1, 2, 3, 31], chr: from(0x11), screens: HORIZONTAL },
  { mapper: 210, name: "175", submapper: 1, writes: "E000=C1", screens: VERTICAL },
  { mapper: 218, name: "A10", chrKib: 0, writes: "", chr: [0, 1, 0, 1, 0, 1, 0, 1], screens: VERTICAL },
  { mapper: 218, name: "A13", chrKib: 0, fourScreen: true, writes: "", chr: Array(8).fill(0), screens: HIGH },
  { mapper: 232, name: "block and page", writes: "8000=10 C000=01", prg: [18, 19, 22, 23] },
  { mapper: 232, name: "Aladdin's exchanged block bits", submapper: 1, writes: "8000=10 C000=01", prg: [10, 11, 14, 15] },
];
