import type { Cartridge } from "../../cartridge.ts";

/** Which chip a board has, and which CPU address lines reach its two register-select pins. */
export interface Vrc2Vrc4Wiring {
  readonly isVrc2: boolean;
  readonly lowLines: number;
  readonly highLines: number;
}

const vrc2 = (lowLines: number, highLines: number): Vrc2Vrc4Wiring => ({ isVrc2: true, lowLines, highLines });
const vrc4 = (lowLines: number, highLines: number): Vrc2Vrc4Wiring => ({
  isVrc2: false,
  lowLines,
  highLines,
});

/** By mapper and submapper. Submapper 0 listens to the lines of both its boards, which never clash. */
const WIRINGS: Readonly<Record<number, readonly Vrc2Vrc4Wiring[]>> = {
  21: [vrc4(0x42, 0x84), vrc4(0x02, 0x04), vrc4(0x40, 0x80)],
  22: [vrc2(0x02, 0x01)],
  23: [vrc4(0x05, 0x0a), vrc4(0x01, 0x02), vrc4(0x04, 0x08), vrc2(0x01, 0x02)],
  25: [vrc4(0x0a, 0x05), vrc4(0x02, 0x01), vrc4(0x08, 0x04), vrc2(0x02, 0x01)],
};

export function wiringOf({ mapper, submapper }: Cartridge): Vrc2Vrc4Wiring {
  return WIRINGS[mapper][submapper] ?? WIRINGS[mapper][0];
}
