import { readable, RECORD_VERSION, withDatabase } from "./database.ts";
import type { Versioned } from "./database.ts";

/** What has been found of a cartridge's music. */
export interface RipRecord extends Versioned {
  /** Cloneable data, which its reader must check. */
  readonly rip: unknown;
}

export async function readRip(game: string): Promise<unknown> {
  return readable(await withDatabase((database) => database.get("rips", game)))?.rip;
}

/** `change` gets what is stored, if anything, within one transaction: two tabs cannot undo each other. */
export function updateRip(game: string, change: (stored: unknown) => unknown): Promise<void> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction("rips", "readwrite");
    const replace = async (): Promise<void> => {
      const rip = change(readable(await store.get(game))?.rip);
      await store.put({ version: RECORD_VERSION, rip }, game);
    };
    await Promise.all([replace(), done]);
  });
}
