import type { Peripheral } from "@cartune/core/cartridge";
import { crc32 } from "@cartune/core/crc32";
import type { Region } from "@cartune/core/timing";
import type { OpenedFile } from "@cartune/files/open-file";
import { Store } from "../state/store.ts";

/** The cartridge or sound file that all three views work on. */
export interface Source {
  /** Names the game's contents; its stored records go by this. */
  readonly id: string;
  /** Differs at every opening, so that the views start afresh. */
  readonly serial: number;
  /** For headings and file names. */
  readonly title: string;
  /** Plain data that can be sent to a worker. Its region is the user's choice, if they made one. */
  readonly file: OpenedFile;
  /** The region without the user's choice. */
  readonly ownRegion: Region;
  readonly regionChoice: Region | null;
  readonly peripheralChoice: Peripheral | null;
  /** Whether it is a build that `cartune play --watch` replaces. */
  readonly watched: boolean;
  /** What its saves are stored under: the id, or a watched build's name, which outlasts its contents. */
  readonly saveKey: string;
}

/** A save or a state that was opened for a source, until its game takes it. */
export interface SavedFile {
  readonly serial: number;
  readonly kind: "battery" | "state";
  readonly bytes: Uint8Array;
}

export const openSource = new Store<Source | null>(null);
export const waitingSave = new Store<SavedFile | null>(null);

/** From a cartridge's chips alone, so that copies with other headers or padding share their saves. */
export function contentId(file: OpenedFile): string {
  const parts = file.kind === "nsf" ? [file.bytes] : [file.cartridge.prgRom, file.cartridge.chrRom];
  return parts.map((part) => crc32(part).toString(16).padStart(8, "0")).join("-");
}
