import type { ExpansionChip } from "@cartune/core/expansion/list";
import type { ChipOutput } from "@cartune/core/sound/sound-chip";

/** No board is further from the usual level, so a file that asks for more is taken to be wrong. */
const LOUDEST_DECIBELS = 12;

/** The same chip, mixed louder or softer. */
export function amplified(chip: ExpansionChip, decibels: number): ExpansionChip {
  const gain = 10 ** (Math.min(decibels, LOUDEST_DECIBELS) / 20);
  let output: ChipOutput;
  const amplifier: ChipOutput = {
    get audible() {
      return output.audible;
    },
    setLevel: (channel, offset, level) => output.setLevel(channel, offset, level * gain),
  };
  return {
    channels: chip.channels,
    write: chip.write.bind(chip),
    peek: chip.peek?.bind(chip),
    read: chip.read?.bind(chip),
    syncState: chip.syncState.bind(chip),
    run(cycles, to) {
      output = to;
      chip.run(cycles, amplifier);
    },
  };
}
