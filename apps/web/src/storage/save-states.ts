import type { Region } from "@cartune/core/timing";
import { readable, RECORD_VERSION, withDatabase } from "./database.ts";
import type { Versioned } from "./database.ts";

export interface SlotRecord extends Versioned {
  /** As the console saved it, with a version and a checksum of its own. */
  readonly state: Uint8Array;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  /** A PNG. */
  readonly thumbnail: Uint8Array<ArrayBuffer>;
}

/** Where a game was left. */
export interface ResumeRecord extends Versioned {
  readonly state: Uint8Array;
  readonly region: Region;
  /** The revision of the battery save that the state holds. Resuming an older one would undo a save. */
  readonly batteryRevision: number;
}

export async function readSlot(game: string, slot: number): Promise<SlotRecord | undefined> {
  return readable(await withDatabase((database) => database.get("slots", [game, slot])));
}

export async function writeSlot(
  game: string,
  slot: number,
  record: Omit<SlotRecord, "version">,
): Promise<void> {
  await withDatabase((database) =>
    database.put("slots", { ...record, version: RECORD_VERSION }, [game, slot]),
  );
}

export async function readResume(game: string): Promise<ResumeRecord | undefined> {
  return readable(await withDatabase((database) => database.get("resumes", game)));
}

export async function writeResume(game: string, record: Omit<ResumeRecord, "version">): Promise<void> {
  await withDatabase((database) => database.put("resumes", { ...record, version: RECORD_VERSION }, game));
}
