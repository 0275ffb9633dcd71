import { statSync } from "node:fs";

const POLL_MILLISECONDS = 100;
/** A file must look the same this many times in a row before its writer is taken to have finished. */
const QUIET_POLLS = 2;

/**
 * Calls `onSettled` when the files have changed and then kept still. Polling, unlike change events, survives
 * a build that deletes the whole folder, and works on network drives and in containers. Returns how to stop.
 */
export function watchFiles(paths: readonly string[], onSettled: () => void): () => void {
  const look = (): string => paths.map(fingerprint).join();
  let latest = look();
  let quietPolls = QUIET_POLLS;
  const timer = setInterval(() => {
    const current = look();
    quietPolls = current === latest ? quietPolls + 1 : 0;
    latest = current;
    if (quietPolls === QUIET_POLLS) onSettled();
  }, POLL_MILLISECONDS);
  return () => clearInterval(timer);
}

function fingerprint(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}
