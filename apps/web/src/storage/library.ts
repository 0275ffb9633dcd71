import type { Peripheral } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import { readable, RECORD_VERSION, withDatabase } from "./database.ts";
import type { Versioned } from "./database.ts";

export interface LibraryEntry extends Versioned {
  readonly id: string;
  readonly title: string;
  readonly kind: "cartridge" | "nsf";
  /** Milliseconds since 1970. */
  readonly openedAt: number;
  /** The user's choices; null leaves them to the file. */
  readonly region: Region | null;
  readonly peripheral: Peripheral | null;
  /** A PNG of the game as it was left. */
  readonly thumbnail: Uint8Array<ArrayBuffer> | null;
}

/** Kept apart from its entry, so that listing the library reads no games. */
export interface FileRecord extends Versioned {
  readonly name: string;
  /** Unpacked and patched. */
  readonly bytes: Uint8Array;
  /** As it was when opened: the name of an archive that it came in may have told. */
  readonly region: Region;
  readonly playlist: Uint8Array | null;
}

/** The most recently opened first. */
export async function listLibrary(): Promise<LibraryEntry[]> {
  const entries = await withDatabase((database) => database.getAll("library"));
  return entries.filter((entry) => entry.version === RECORD_VERSION).sort((a, b) => b.openedAt - a.openedAt);
}

export async function readEntry(id: string): Promise<LibraryEntry | undefined> {
  return readable(await withDatabase((database) => database.get("library", id)));
}

export async function readLibraryFile(id: string): Promise<FileRecord | undefined> {
  return readable(await withDatabase((database) => database.get("files", id)));
}

export function addToLibrary(
  entry: Omit<LibraryEntry, "version">,
  file: Omit<FileRecord, "version">,
): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(["library", "files"], "readwrite");
    await Promise.all([
      transaction.done,
      transaction.objectStore("files").put({ ...file, version: RECORD_VERSION }, entry.id),
      transaction.objectStore("library").put({ ...entry, version: RECORD_VERSION }, entry.id),
    ]);
  });
}

/** Does nothing for a game that is not in the library. */
export function updateEntry(id: string, changes: Partial<LibraryEntry>): Promise<void> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction("library", "readwrite");
    const change = async (): Promise<void> => {
      const entry = readable(await store.get(id));
      if (entry) await store.put({ ...entry, ...changes }, id);
    };
    await Promise.all([change(), done]);
  });
}

/** The game's saves stay, and are found again if it is ever opened again. */
export function removeFromLibrary(id: string): Promise<void> {
  return withDatabase(async (database) => {
    await database.delete("library", id);
    await database.delete("files", id);
  });
}
