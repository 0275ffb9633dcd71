import type { Region } from "@cartune/core/timing";
import type { MemoryImage } from "../track/track.ts";
import { driverTrack } from "./driver-track.ts";
import type { Driver, DriverTrack } from "./driver.ts";
import { famistudio } from "./famistudio/driver.ts";
import { famitone } from "./famitone/driver.ts";
import { famitone2 } from "./famitone2/driver.ts";
import { romOf } from "./scanning/rom.ts";
import { whittaker } from "./whittaker/driver.ts";

const DRIVERS: readonly Driver[] = [whittaker, famitone, famitone2, famistudio];

/** The tracks of every known driver in a file: music first, then effects. */
export function findDriverTracks(image: MemoryImage, region: Region): DriverTrack[] {
  const rom = romOf(image);
  const found = DRIVERS.flatMap((driver) => driver.scan(rom, region).map((piece) => ({ driver, piece })));
  const tunes = found.filter(({ piece }) => piece.kind === "music");
  const effects = found.filter(({ piece }) => piece.kind === "effect");
  return [
    ...tunes.map(({ driver, piece }, index) =>
      driverTrack(driver, piece, piece.title ?? `Tune ${index + 1}`, region),
    ),
    // Games number their effects from 0.
    ...effects.map(({ driver, piece }, index) =>
      driverTrack(driver, piece, piece.title ?? `Effect ${index}`, region),
    ),
  ];
}
