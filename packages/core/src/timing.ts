/** The television system that a console was built for. */
export type Region = "ntsc" | "pal" | "dendy";

export const REGIONS: readonly Region[] = ["ntsc", "pal", "dendy"];
export const REGION_NAMES: Readonly<Record<Region, string>> = { ntsc: "NTSC", pal: "PAL", dendy: "Dendy" };

export interface Timing {
  readonly cpuHz: number;
  /** Frames a second while rendering. */
  readonly frameHz: number;
  /** Master clocks in a CPU cycle. */
  readonly cpuDivider: number;
  /** Master clocks in a PPU dot. */
  readonly ppuDivider: number;
  readonly scanlines: number;
  readonly vblankLine: number;
  /** Odd frames are one dot short while rendering. */
  readonly skipsDot: boolean;
  /** Switching rendering off mid-line damages a row of OAM. */
  readonly corruptsOam: boolean;
  /** The 2A07 lets DMA halt it only between instructions, so no register is read twice. */
  readonly haltsOnlyAtOpcodes: boolean;
  /** CPU cycles from a frame counter reset to each of its five steps. */
  readonly frameSteps: readonly number[];
  /** In CPU cycles. */
  readonly noisePeriods: readonly number[];
  /** In CPU cycles. */
  readonly dmcPeriods: readonly number[];
}

const NTSC_MASTER_HZ = 236_250_000 / 11;
const PAL_MASTER_HZ = 26_601_712.5;

const NTSC_APU = {
  haltsOnlyAtOpcodes: false,
  frameSteps: [7457, 14913, 22371, 29829, 37281],
  noisePeriods: [4, 8, 16, 32, 64, 96, 128, 160, 202, 254, 380, 508, 762, 1016, 2034, 4068],
  dmcPeriods: [428, 380, 340, 320, 286, 254, 226, 214, 190, 160, 142, 128, 106, 84, 72, 54],
};

const PAL_APU = {
  haltsOnlyAtOpcodes: true,
  frameSteps: [8313, 16627, 24939, 33253, 41565],
  noisePeriods: [4, 8, 14, 30, 60, 88, 118, 148, 188, 236, 354, 472, 708, 944, 1890, 3778],
  dmcPeriods: [398, 354, 316, 298, 276, 236, 210, 198, 176, 148, 132, 118, 98, 78, 66, 50],
};

type Clocks = Omit<Timing, "cpuHz" | "frameHz" | keyof typeof NTSC_APU>;

function row(masterHz: number, apu: typeof NTSC_APU, clocks: Clocks): Timing {
  const dotsPerFrame = clocks.scanlines * 341 - (clocks.skipsDot ? 0.5 : 0);
  const frameHz = masterHz / clocks.ppuDivider / dotsPerFrame;
  return { cpuHz: masterHz / clocks.cpuDivider, frameHz, ...clocks, ...apu };
}

export const TIMINGS: Readonly<Record<Region, Timing>> = {
  ntsc: row(NTSC_MASTER_HZ, NTSC_APU, {
    cpuDivider: 12,
    ppuDivider: 4,
    scanlines: 262,
    vblankLine: 241,
    skipsDot: true,
    corruptsOam: true,
  }),
  pal: row(PAL_MASTER_HZ, PAL_APU, {
    cpuDivider: 16,
    ppuDivider: 5,
    scanlines: 312,
    vblankLine: 241,
    skipsDot: false,
    corruptsOam: false,
  }),
  dendy: row(PAL_MASTER_HZ, NTSC_APU, {
    cpuDivider: 15,
    ppuDivider: 5,
    scanlines: 312,
    vblankLine: 291,
    skipsDot: false,
    corruptsOam: false,
  }),
};

/** A number of cycles that no slice of emulation reaches. Sums of two still fit a small integer. */
export const NEVER = 0x1000_0000;

/** The longest stretch of cycles between two rebases of the clocks. It holds a whole frame. */
export const MAX_SLICE = 0xa000;
/** A slice can overrun by an instruction and its DMAs. */
export const MAX_SLICE_WITH_OVERRUN = MAX_SLICE + 2048;

/** The APU's clock has two halves: DMA reads on a get cycle and writes on a put cycle. */
export function isGetCycle(cycle: number): boolean {
  return (cycle & 1) === 0;
}

/** The get cycle on which a write to $4015 or $4017 takes hold: 3 or 4 cycles after it. */
export function delayedWriteCycle(cycle: number): number {
  return (cycle + 4) & ~1;
}

/** Moves a time back when the clocks are rebased. */
export function rebased(time: number, cycles: number): number {
  return time === NEVER ? NEVER : time - cycles;
}
