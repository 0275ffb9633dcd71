import type { Region } from "@cartune/core/timing";
import type { MemoryImage } from "../track/track.ts";
import { driverTrack, trackOf } from "./driver-track.ts";
import type { Driver, DriverTrack, Piece } from "./driver.ts";
import { famistudio } from "./famistudio/driver.ts";
import { famitone } from "./famitone/driver.ts";
import { famitone2 } from "./famitone2/driver.ts";
import { makesSound } from "./makes-sound.ts";
import { romOf } from "./scanning/rom.ts";
import { whittaker } from "./whittaker/driver.ts";

const DRIVERS: readonly Driver[] = [whittaker, famitone, famitone2, famistudio];

/** An edit can tie a driver to the rest of its game. If none of these first pieces sounds without it, none will. */
const PIECES_TRIED = 4;

function runsAlone(pieces: readonly Piece[], region: Region): boolean {
  const isHeard = (piece: Piece): boolean =>
    Boolean(piece.chips?.length) || makesSound(trackOf(piece, "", region));
  return pieces.slice(0, PIECES_TRIED).some(isHeard);
}

/** The tracks of every known driver in a file: music first, then effects. */
export function findDriverTracks(image: MemoryImage, region: Region): DriverTrack[] {
  const rom = romOf(image);
  const found = DRIVERS.map((driver) => ({ driver, pieces: driver.scan(rom, region) }));
  const tracksOf = (kind: Piece["kind"], titleOf: (index: number) => string): DriverTrack[] =>
    found
      .map(({ driver, pieces }) => ({ driver, pieces: pieces.filter((piece) => piece.kind === kind) }))
      .filter(({ driver, pieces }) => !driver.oftenEdited || runsAlone(pieces, region))
      .flatMap(({ driver, pieces }) => pieces.map((piece) => ({ driver, piece })))
      .map(({ driver, piece }, index) => driverTrack(driver, piece, piece.title ?? titleOf(index), region));
  // Games number their effects from 0.
  return [
    ...tracksOf("music", (index) => `Tune ${index + 1}`),
    ...tracksOf("effect", (index) => `Effect ${index}`),
  ];
}
