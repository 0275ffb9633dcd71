import { CartuneError } from "@cartune/core/error";
import { formatSize } from "./limits.ts";

/** A .sav file made to fit a cartridge's battery memory. */
export interface FittedSave {
  readonly data: Uint8Array;
  /** Set where bytes that held something had to be dropped. */
  readonly warning: string | null;
}

/** Other emulators write 2, 8, 32 or 64 KiB for the same game; the game's bytes always come first. */
export function fitBatterySave(file: Uint8Array, size: number): FittedSave {
  if (size === 0) throw new CartuneError("This cartridge has no battery, so it cannot take a saved game.");
  if (file.length === 0) throw new CartuneError("The save file is empty.");
  const data = new Uint8Array(size);
  data.set(file.subarray(0, size));
  const isPadding = file
    .subarray(size)
    .every((byte, index) => byte === file[size] || byte === data[index % size]);
  const warning = `The save file is ${formatSize(file.length)}; the cartridge keeps only its first ${formatSize(size)}.`;
  return { data, warning: isPadding ? null : warning };
}
