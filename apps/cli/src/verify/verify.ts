import { CartuneError } from "@cartune/core/error";
import { plainText } from "@cartune/files/text/plain-text";
import { counted } from "@cartune/music/score/notation";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { verifySoundtrack } from "@cartune/music/verify/verify";
import { aboutFile } from "../io/failure.ts";
import { readSource } from "../io/read-source.ts";
import { print } from "../io/terminal.ts";
import type { SourceOptions } from "../options.ts";

export function verify(path: string, options: SourceOptions): void {
  const file = readSource(path, options);
  // Ripped tracks have no decoder, so the game is not searched for any.
  aboutFile(path, () => verifyTracks(openSoundtrack(file, { ripped: [] })));
}

function verifyTracks(soundtrack: Soundtrack): void {
  const failed: number[] = [];
  let checked = 0;
  for (const { track, passed, text } of verifySoundtrack(soundtrack)) {
    print(plainText(`${passed ? "ok  " : "FAIL"}  track ${track.number} (${track.title}): ${text}`));
    checked++;
    if (!passed) failed.push(track.number);
  }
  if (checked === 0)
    throw new CartuneError("No known driver plays its music, so there is no decoder to check.");
  const tracks = counted(checked, "track");
  if (failed.length > 0)
    throw new CartuneError(`${failed.length} of ${tracks} failed: ${failed.join(", ")}.`);
  print(`Verified ${tracks} of the ${soundtrack.driver} driver.`);
}
