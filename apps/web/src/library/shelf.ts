import { messageOf, notify } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { addToLibrary, listLibrary, removeFromLibrary, updateEntry } from "../storage/library.ts";
import type { LibraryEntry } from "../storage/library.ts";

export interface Shelf {
  readonly entries: readonly LibraryEntry[];
  /** Why the library cannot be read. */
  readonly failure: string | null;
}

/** The library as the page shows it. */
export const shelf = new Store<Shelf>({ entries: [], failure: null });

export async function refreshShelf(): Promise<void> {
  try {
    shelf.set({ entries: await listLibrary(), failure: null });
  } catch (error) {
    shelf.set({ entries: [], failure: messageOf(error) });
  }
}

export async function shelve(...[entry, file]: Parameters<typeof addToLibrary>): Promise<void> {
  try {
    await addToLibrary(entry, file);
  } catch (error) {
    notify("warning", `${entry.title} is open, but not in the library: ${messageOf(error)}.`);
  }
}

/** For thumbnails and choices, whose loss needs no word: `shelve` has told of any trouble with storage. */
export async function rememberInLibrary(id: string, changes: Partial<LibraryEntry>): Promise<void> {
  await updateEntry(id, changes).catch(() => undefined);
  const entries = shelf.get().entries.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry));
  shelf.update({ entries });
}

export async function unshelve({ id, title, kind }: LibraryEntry): Promise<void> {
  try {
    await removeFromLibrary(id);
    notify("info", `Removed ${title}.${kind === "cartridge" ? " Its saves are kept." : ""}`);
  } catch (error) {
    notify("error", `${title} could not be removed: ${messageOf(error)}.`);
  }
  await refreshShelf();
}
