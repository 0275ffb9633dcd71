import { hexDigits } from "@cartune/core/hex";
import { TrackRunner } from "@cartune/music/track/track-runner";
import { aboutFile, errorAbout } from "../io/failure.ts";
import { readSoundtrack } from "../io/read-soundtrack.ts";
import { printPiece } from "../io/terminal.ts";
import type { TraceOptions } from "./command.ts";

const PIECE_CHARACTERS = 0x10000;

export async function trace(path: string, options: TraceOptions): Promise<void> {
  const { soundtrack } = readSoundtrack(path, options);
  const track = aboutFile(path, () => soundtrack.track(options.track));
  let rows = "frame,cycle,address,value\n";
  const onWrite = (frame: number, cycle: number, address: number, value: number): void => {
    rows += `${frame},${cycle},${hexDigits(address, 4)},${hexDigits(value)}\n`;
  };
  try {
    const runner = new TrackRunner(track, { onWrite });
    while (runner.frame < options.frames) {
      runner.runFrame();
      if (rows.length < PIECE_CHARACTERS) continue;
      await printPiece(rows);
      rows = "";
    }
  } catch (error) {
    throw errorAbout(path, error);
  } finally {
    // The writes just before a crash are the ones worth seeing.
    await printPiece(rows);
  }
}
