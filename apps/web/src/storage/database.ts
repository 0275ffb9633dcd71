import { openDB } from "idb";
import type { DBSchema, IDBPDatabase } from "idb";
import type { BatteryRecord, SpareSavesRecord } from "./battery-saves.ts";
import type { FileRecord, LibraryEntry } from "./library.ts";
import type { RipRecord } from "./rips.ts";
import type { ResumeRecord, SlotRecord } from "./save-states.ts";

const DATABASE_NAME = "cartune";
const DATABASE_VERSION = 1;

/** Every record carries this, so that a later Cartune can convert it and an earlier one leaves it alone. */
export const RECORD_VERSION = 1;

export interface Versioned {
  readonly version: number;
}

interface Schema extends DBSchema {
  library: { key: string; value: LibraryEntry };
  files: { key: string; value: FileRecord };
  batteries: { key: string; value: BatteryRecord };
  spares: { key: string; value: SpareSavesRecord };
  slots: { key: [game: string, slot: number]; value: SlotRecord };
  resumes: { key: string; value: ResumeRecord };
  rips: { key: string; value: RipRecord };
}

const STORES = ["library", "files", "batteries", "spares", "slots", "resumes", "rips"] as const;

/** The browser would not read or write. The message is a clause, to follow what could not be done. */
class StorageError extends Error {
  override readonly name: string = "StorageError";
}

let connection: Promise<IDBPDatabase<Schema>> | null = null;

function connect(): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade: (database) => STORES.forEach((store) => database.createObjectStore(store)),
    blocking: disconnect,
    terminated: disconnect,
  });
}

function disconnect(): void {
  connection?.then((database) => database.close()).catch(() => undefined);
  connection = null;
}

function explain(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "the browser's storage is full";
  if (name === "VersionError") return "a newer Cartune has used this storage, so reload the page";
  return "the browser blocks storage for this page";
}

/** Runs a task on the database. Any failure becomes a `StorageError`, and the next task connects anew. */
export async function withDatabase<T>(task: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    return await task(await (connection ??= connect()));
  } catch (error) {
    if (error instanceof StorageError) throw error;
    disconnect();
    throw new StorageError(explain(error), { cause: error });
  }
}

/** Passes a record through, unless it is in a format that this Cartune does not know. */
export function readable<T extends Versioned>(record: T | undefined): T | undefined {
  if (record === undefined || record.version === RECORD_VERSION) return record;
  throw new StorageError("a newer Cartune wrote it, so reload the page");
}
