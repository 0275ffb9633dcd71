import type { Cartridge } from "@cartune/core/cartridge";
import { EXPANSIONS } from "@cartune/core/expansion/list";
import { Machine } from "@cartune/core/machine";
import type { MachineOptions } from "@cartune/core/machine";
import { TIMINGS } from "@cartune/core/timing";
import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import { NsfBoard } from "../nsf/nsf-board.ts";
import { nsfCartridge } from "../nsf/nsf-cartridge.ts";
import type { MemoryImage } from "./track.ts";

export type TrackMachineOptions = Pick<MachineOptions, "region" | "sampleRate" | "filter" | "stems">;

export function imageCartridge(image: MemoryImage): Cartridge {
  return image.type === "cartridge" ? image.cartridge : nsfCartridge(image.program);
}

/** A console with no PPU, at power-on. It makes no sound unless it is given a sample rate. */
export function createMachine(image: MemoryImage, options: TrackMachineOptions = {}): Machine {
  const board =
    image.type === "nsf" ? NsfBoard.bind(null, image.program, TIMINGS[options.region ?? "ntsc"]) : undefined;
  return new Machine(imageCartridge(image), { sampleRate: 0, ...options, picture: false, board });
}

export function imageChips(image: MemoryImage): readonly ExpansionChip[] {
  if (image.type === "nsf") return image.program.chips;
  const { channels } = createMachine(image).sound;
  return EXPANSIONS.map(({ name }) => name).filter((chip) => channels.some((name) => name.startsWith(chip)));
}
