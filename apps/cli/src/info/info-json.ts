import type { OpenedFile } from "@cartune/files/open-file";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { introAndLoop } from "@cartune/music/timeline/intro-and-loop";

/** What `info --json` prints. Scripts rely on every field, so none may go or change its meaning. */
export function infoJson(file: OpenedFile, soundtrack: Soundtrack): object {
  return {
    format: file.format,
    mapper: file.kind === "cartridge" ? file.cartridge.mapper : null,
    region: file.region,
    driver: soundtrack.driver,
    title: soundtrack.title,
    artist: soundtrack.artist || null,
    copyright: soundtrack.copyright || null,
    tracks: soundtrack.tracks.map(({ number, kind, title, origin, statedSeconds = null }) => ({
      number,
      kind,
      title,
      ...introAndLoop(soundtrack.length(number)),
      statedSeconds,
      origin,
    })),
  };
}
