import type { Stateful } from "../state/state-io.ts";

/** Where a chip on the cartridge sends its sound. */
export interface ChipOutput {
  /** False while nobody listens. A chip may then skip synthesis, but not anything the CPU can read back. */
  readonly audible: boolean;
  /**
   * Sets a channel's level from `offset` cycles into the current run. Repeating a level costs little, and
   * so does setting several channels in a row at one offset, which is a whole number.
   * A full-volume 2A03 pulse swings by `FULL_PULSE_LEVEL`.
   */
  setLevel(channel: number, offset: number, level: number): void;
}

/** The output of the 2A03's pulse DAC for one channel at volume 15. */
export const FULL_PULSE_LEVEL = 95.88 / (8128 / 15 + 100);

/** An expansion sound chip. Boards and NSFs address it alike, by the registers of the NSF format. */
export interface SoundChip extends Stateful {
  /** Names such as `vrc6-saw`, in the order of the channel numbers given to the output. */
  readonly channels: readonly string[];
  write(address: number, value: number): void;
  /** Advances by `cycles` CPU cycles. The result must not depend on how time is cut into runs. */
  run(cycles: number, output: ChipOutput): void;
}
