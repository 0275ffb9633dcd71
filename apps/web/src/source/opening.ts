import type { Peripheral } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import { openFile } from "@cartune/files/open-file";
import type { OpenedFile } from "@cartune/files/open-file";
import { plainText } from "@cartune/files/text/plain-text";
import { rememberInLibrary, shelve } from "../library/shelf.ts";
import { chosenView, showView } from "../shell/route.ts";
import { dismissPastErrors } from "../state/notices.ts";
import { readEntry, readLibraryFile } from "../storage/library.ts";
import { contentId, openSource } from "./source.ts";
import type { Source } from "./source.ts";

export interface Presentation {
  /** Otherwise it comes from the file. */
  readonly title?: string;
  readonly ownRegion?: Region;
  /** Otherwise it is the choice that the library remembers. */
  readonly regionChoice?: Region | null;
  readonly watched?: boolean;
}

let serial = 0;
/** By save key: a watched build is not in the library, and keeps its choice from one build to the next. */
const peripheralChoices = new Map<string, Peripheral>();

export function withoutExtension(name: string): string {
  return plainText(name.replace(/(?<=.)\.[a-z\d]{2,4}$/i, "")).trim();
}

function titleOf(file: OpenedFile): string {
  return (
    (file.kind === "nsf" && plainText(file.nsf.title).trim()) || withoutExtension(file.name) || "Untitled"
  );
}

export function playlistOf(file: OpenedFile): Uint8Array | undefined {
  return file.kind === "nsf" ? file.playlist : undefined;
}

/** Makes a file the open source, and puts it in the library. Of two openings at once, the later wins. */
export async function present(opened: OpenedFile, presentation: Presentation = {}): Promise<void> {
  const { title = titleOf(opened), ownRegion = opened.region, watched = false } = presentation;
  const mine = ++serial;
  const id = contentId(opened);
  const entry = await readEntry(id).catch(() => undefined);
  if (mine !== serial) return;

  const { regionChoice = entry?.region ?? null } = presentation;
  const { name, bytes } = opened;
  const region = regionChoice ?? ownRegion;
  const playlist = playlistOf(opened);
  const file = region === opened.region ? opened : openFile(bytes, { name, region, playlist });
  const saveKey = watched ? `watched/${name}` : id;
  const peripheralChoice = peripheralChoices.get(saveKey) ?? entry?.peripheral ?? null;
  dismissPastErrors();
  openSource.set({
    id,
    serial: mine,
    title,
    file,
    ownRegion,
    regionChoice,
    peripheralChoice,
    watched,
    saveKey,
  });
  showView(file.kind === "nsf" && chosenView.get() === "play" ? "tracker" : chosenView.get());

  if (watched) return;
  const remembered = { region: null, peripheral: null, thumbnail: null, ...entry };
  await shelve(
    { ...remembered, id, title, kind: file.kind, openedAt: Date.now() },
    { name, bytes, region: ownRegion, playlist: playlist ?? null },
  );
}

export async function openFromLibrary(id: string, title: string): Promise<void> {
  if (openSource.get()?.id === id) return showView(chosenView.get());
  const stored = await readLibraryFile(id);
  if (!stored) throw new Error(`${title} is no longer in the library. Open its file again.`);
  const { bytes, name, region, playlist } = stored;
  // Given as an option, the region would count as stated, and a search for music would not try PAL.
  await present(openFile(bytes, { name, playlist: playlist ?? undefined }), { title, ownRegion: region });
}

/** Opens the source again on another kind of console. Null leaves the region to the file. */
export async function chooseRegion(
  { id, file, title, ownRegion, watched }: Source,
  region: Region | null,
): Promise<void> {
  await rememberInLibrary(id, { region });
  await present(file, { title, ownRegion, watched, regionChoice: region });
}

export function rememberPeripheral({ id, saveKey }: Source, peripheral: Peripheral): void {
  peripheralChoices.set(saveKey, peripheral);
  void rememberInLibrary(id, { peripheral });
}
