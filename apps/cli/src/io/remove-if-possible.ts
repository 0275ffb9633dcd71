import { rmSync } from "node:fs";

/** For tidying up, where a failure must neither stop the work nor hide the error that led there. */
export function removeIfPossible(path: string, { recursive = false } = {}): void {
  try {
    rmSync(path, { recursive, force: true });
  } catch {
    // It stays.
  }
}
