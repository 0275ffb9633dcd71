import type { ExpansionChip } from "@cartune/files/nsf/nsf";

/** The expansion chips that VGM has. */
export const VGM_CHIPS: readonly ExpansionChip[] = ["fds", "vrc7", "5b"];

/** One write as VGM stores it: a command that names the chip, then register and value. */
export type VgmWrite = readonly [command: number, register: number, value: number];

export const WRITE_2A03 = 0xb4;
export const WRITE_YM2413 = 0x51;
export const WRITE_AY8910 = 0xa0;
/** In the 2A03's command, the registers from here on are the Disk System's. */
export const FIRST_FDS_REGISTER = 0x20;

/** What the Disk System's BIOS leaves behind, and its music relies on: sound enabled ($4023), and $408A. */
export const FDS_SETUP: readonly VgmWrite[] = [
  [WRITE_2A03, 0x3f, 0x83],
  [WRITE_2A03, 0x2a, 0xe8],
];

const APU = { first: 0x4000, last: 0x401f };
const FDS_WAVE = { first: 0x4040, last: 0x407f };
const FDS_CONTROL = { first: 0x4080, last: 0x409e };
const VRC7 = { select: 0x9010, data: 0x9030 };
const SUNSOFT = { select: 0xc000, data: 0xe000 };

/** Turns writes at NSF addresses into VGM's. The VRC7 is a YM2413 there, and the Sunsoft 5B a YM2149. */
export class VgmTranslator {
  private vrc7Register = 0;
  private sunsoftRegister = 0;

  /** Null for a write that only selects a register, or whose chip VGM lacks. */
  translate(address: number, value: number): VgmWrite | null {
    const within = ({ first, last }: typeof APU): boolean => address >= first && address <= last;
    if (within(APU) || within(FDS_WAVE)) return [WRITE_2A03, address - APU.first, value];
    if (within(FDS_CONTROL)) return [WRITE_2A03, address - FDS_CONTROL.first + FIRST_FDS_REGISTER, value];
    if (address === VRC7.data) return [WRITE_YM2413, this.vrc7Register, value];
    if (address === SUNSOFT.data)
      return this.sunsoftRegister > 0x0f ? null : [WRITE_AY8910, this.sunsoftRegister, value];
    if (address === VRC7.select) this.vrc7Register = value;
    if (address === SUNSOFT.select) this.sunsoftRegister = value;
    return null;
  }
}

const APU_LATCHES = 0x14;
const DMC_LEVEL = 0x11;
const FDS_MODULATION_TABLE = 0x28;
const AY_ENVELOPE_SHAPE = 0x0d;

/** Whether the register holds a setting that a driver may leave unwritten as long as it believes it right. */
export function holdsSetting([command, register]: VgmWrite): boolean {
  if (command === WRITE_AY8910) return register !== AY_ENVELOPE_SHAPE;
  if (command === WRITE_YM2413) return true;
  if (register < FIRST_FDS_REGISTER) return register < APU_LATCHES && register !== DMC_LEVEL;
  return register < FDS_MODULATION_TABLE;
}
