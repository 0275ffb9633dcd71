import { utf8 } from "./encoding/byte-writer.ts";
import type { JobResult } from "./jobs.ts";
import { tagText } from "./tags.ts";

/** Not the album's name: beside `album.nsf`, an `album.m3u` would be taken for that file's own track list. */
export const PLAYLIST_NAME = "playlist.m3u";

/** An extended m3u, in UTF-8, of files that lie beside it. */
export function playlist(album: string, results: readonly JobResult[]): Uint8Array {
  const entries = results.flatMap(({ title, seconds, files }) => [
    `#EXTINF:${seconds === undefined ? -1 : Math.max(1, Math.round(seconds))},${tagText(title)}`,
    files[0],
  ]);
  return utf8(["#EXTM3U", "#EXTENC:UTF-8", `#PLAYLIST:${tagText(album)}`, ...entries, ""].join("\n"));
}
