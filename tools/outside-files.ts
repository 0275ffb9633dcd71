import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** Holds a plain checkout of each outside repository, in a folder of the repository's name. */
export const OUTSIDE_ROOT =
  process.env.CARTUNE_TEST_ROMS ?? join(homedir(), ".cache", "cartune", "test-roms");

export const ELITE_PAL = "elite-source-code-nes/5-compiled-rom-images/ELITE-pal.NES";
export const ELITE_NTSC = "elite-source-code-nes/5-compiled-rom-images/ELITE-ntsc.NES";

export function outsidePath(name: string): string {
  return join(OUTSIDE_ROOT, name);
}

export function hasOutside(name: string): boolean {
  return existsSync(outsidePath(name));
}

export function readOutside(name: string): Uint8Array {
  return new Uint8Array(readFileSync(outsidePath(name)));
}
