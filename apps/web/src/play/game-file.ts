import { safeFileName } from "@cartune/export/file-names";
import { download } from "../controls/download.ts";
import type { Source } from "../source/source.ts";

/** Downloads a file under the game's name. */
export function downloadGameFile(source: Source, contents: Uint8Array | Blob, ending: string): void {
  const blob = contents instanceof Blob ? contents : new Blob([new Uint8Array(contents)]);
  download(blob, safeFileName(source.title) + ending);
}
