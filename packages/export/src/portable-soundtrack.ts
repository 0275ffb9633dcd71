import type { OpenedFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";

/** A soundtrack as plain data, so that a worker can take it up without searching the game again. */
export interface PortableSoundtrack extends Pick<Soundtrack, "title" | "region" | "driver" | "tracks"> {
  readonly file: OpenedFile;
}

export function reviveSoundtrack({ file, title, region, driver, tracks }: PortableSoundtrack): Soundtrack {
  // Decoders are code and do not travel, but scanning for them again is quick.
  let scanned: Soundtrack | undefined;
  const mayBeDecoded = ({ origin }: Track): boolean =>
    driver !== null && (origin === "driver" || origin === "nsf");
  const entries = tracks.map((track) => ({
    track,
    findDriverTrack: () =>
      mayBeDecoded(track) ? (scanned ??= openSoundtrack(file, { region })).driverTrack(track.number) : null,
  }));
  const nsf = file.kind === "nsf" ? file.nsf : null;
  return new Soundtrack({ nsf, title, region, driver, entries, transcribe: false });
}
