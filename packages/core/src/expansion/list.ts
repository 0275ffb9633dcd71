import type { SoundChip } from "../sound/sound-chip.ts";
import type { Timing } from "../timing.ts";
import { FdsSound } from "./fds/fds-sound.ts";
import { Mmc5Sound } from "./mmc5/mmc5-sound.ts";
import { N163_ADDRESS, N163_DATA, N163_DECIBELS, Namco163Sound } from "./namco-163/namco-163-sound.ts";
import { SUNSOFT_5B_DATA, SUNSOFT_5B_SELECT, Sunsoft5bSound } from "./sunsoft-5b/sunsoft-5b-sound.ts";
import { Vrc6Sound } from "./vrc6/vrc6-sound.ts";
import { VRC7_DATA, VRC7_SELECT, Vrc7Sound } from "./vrc7/vrc7-sound.ts";

/** A sound chip that the CPU may also read. Bring it up to the present first. */
export interface ExpansionChip extends SoundChip {
  /** Has no side effect, and gives `openBus` for an address that is not the chip's. */
  peek?(address: number, openBus: number): number;
  /** As `peek`, on a chip where reading changes something. */
  read?(address: number, openBus: number): number;
}

/** A kind of expansion sound chip, as the NSF format knows it. */
export interface Expansion {
  /** The start of its channels' names. */
  readonly name: "vrc6" | "vrc7" | "fds" | "mmc5" | "n163" | "5b";
  readonly title: string;
  /** Its reference tone against a 2A03 pulse, the measure in which an NSFe states a chip's level. */
  readonly decibels: number;
  hasRegister(address: number): boolean;
  /** `patches` replace the instruments of a chip that has any. */
  create(timing: Timing, patches?: Uint8Array): ExpansionChip;
}

/** In the order of their bits in an NSF header. */
export const EXPANSIONS: readonly Expansion[] = [
  {
    name: "vrc6",
    title: "VRC6",
    decibels: 0,
    hasRegister: (address) =>
      address === 0x9003 || (address >= 0x9000 && address < 0xc000 && (address & 0xfff) < 3),
    create: () => new Vrc6Sound(),
  },
  {
    name: "vrc7",
    title: "VRC7",
    decibels: 11,
    hasRegister: (address) => address === VRC7_SELECT || address === VRC7_DATA,
    create: (timing, patches) => new Vrc7Sound(timing, patches),
  },
  {
    name: "fds",
    title: "Disk System",
    decibels: 7,
    hasRegister: (address) => address >= 0x4040 && address <= 0x408a,
    create: () => new FdsSound(),
  },
  {
    name: "mmc5",
    title: "MMC5",
    decibels: 0,
    hasRegister: (address) => address >= 0x5000 && address <= 0x5015,
    create: () => new Mmc5Sound(),
  },
  {
    name: "n163",
    title: "Namco 163",
    decibels: N163_DECIBELS,
    hasRegister: (address) => address === N163_DATA || address === N163_ADDRESS,
    create: () => new Namco163Sound(),
  },
  {
    name: "5b",
    title: "Sunsoft 5B",
    decibels: -2.5,
    hasRegister: (address) => address === SUNSOFT_5B_SELECT || address === SUNSOFT_5B_DATA,
    create: () => new Sunsoft5bSound(),
  },
];
