import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The one path of a file, however it was spelled or linked to. The file, and its folders, need not exist yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPath(folder), basename(absolute));
  }
}
