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
}

export const openSource = new Store<Source | null>(null);
