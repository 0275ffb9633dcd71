import { readable, RECORD_VERSION, withDatabase } from "./database.ts";
import type { Versioned } from "./database.ts";

/** Of each cause, so that loading states again and again does not push out another tab's save. */
const SPARES_KEPT = 4;

export interface BatteryRecord extends Versioned {
  /** Laid out as a .sav file. */
  readonly data: Uint8Array;
  /** Counts the writes, so that a tab can tell when another has written. */
  readonly revision: number;
}

/** A battery save that was replaced, or that lost to another tab's. */
export interface SpareSave {
  readonly cause: "import" | "state" | "other-tab";
  /** Milliseconds since 1970. A copy with the same time and cause replaces this one. */
  readonly savedAt: number;
  readonly data: Uint8Array;
}

export interface SpareSavesRecord extends Versioned {
  /** The newest first. */
  readonly saves: readonly SpareSave[];
}

export async function readBattery(game: string): Promise<BatteryRecord | undefined> {
  return readable(await withDatabase((database) => database.get("batteries", game)));
}

/** Writes the next revision. Returns false, having written nothing, if `revision` is not the stored one. */
export function writeBattery(game: string, data: Uint8Array, revision: number): Promise<boolean> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction("batteries", "readwrite");
    const swap = async (): Promise<boolean> => {
      const stored = readable(await store.get(game));
      if (stored && stored.revision !== revision) return false;
      await store.put({ version: RECORD_VERSION, data, revision: revision + 1 }, game);
      return true;
    };
    const [written] = await Promise.all([swap(), done]);
    return written;
  });
}

export async function listSpareSaves(game: string): Promise<readonly SpareSave[]> {
  return readable(await withDatabase((database) => database.get("spares", game)))?.saves ?? [];
}

export function keepSpareSave(game: string, spare: SpareSave): Promise<void> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction("spares", "readwrite");
    const add = async (): Promise<void> => {
      const saves = readable(await store.get(game))?.saves ?? [];
      const others = saves.filter(({ cause, savedAt }) => cause !== spare.cause || savedAt !== spare.savedAt);
      const surplus = others.filter(({ cause }) => cause === spare.cause).slice(SPARES_KEPT - 1);
      const kept = others.filter((other) => !surplus.includes(other));
      await store.put({ version: RECORD_VERSION, saves: [spare, ...kept] }, game);
    };
    await Promise.all([add(), done]);
  });
}
