import { CartuneError } from "@cartune/core/error";
import { SeveralGamesError } from "@cartune/files/archive/several-games-error";
import { checkFileSize } from "@cartune/files/limits";
import { openFile } from "@cartune/files/open-file";
import type { OpenedFile, OpenOptions } from "@cartune/files/open-file";
import { isPatch } from "@cartune/files/patch/apply-patch";
import { plainText } from "@cartune/files/text/plain-text";
import { showView } from "../shell/route.ts";
import { messageOf } from "../state/notices.ts";
import { askWhichGame } from "./game-choice.ts";
import { playlistOf, present, withoutExtension } from "./opening.ts";
import { openSource, waitingSave } from "./source.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

type Role = "game" | "patch" | "playlist" | "battery" | "state";

/** These have no signature that could tell them from a damaged game. */
const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/\.m3u8?$/i, "playlist"],
  [/\.(sav|srm)$/i, "battery"],
  [/\.state$/i, "state"],
  [/\.[ib]ps$/i, "patch"],
];
const PATCH_SIGNATURE_BYTES = 8;

/** Puts the file's name before whatever goes wrong with it. */
export async function withFileName<T>(name: string, task: () => Promise<T> | T): Promise<T> {
  try {
    return await task();
  } catch (error) {
    const unreadable = error instanceof DOMException;
    const cause = unreadable
      ? "This cannot be read. If it is a folder, open a file inside it."
      : messageOf(error);
    throw new CartuneError(`${plainText(name)}: ${cause}`, { cause: error });
  }
}

/** Refuses an oversized file before reading any of it. */
export function readFile(file: File): Promise<NamedBytes> {
  return withFileName(file.name, async () => {
    checkFileSize(file.size);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });
}

async function roleOf(file: File): Promise<Role> {
  const start = await withFileName(file.name, () => file.slice(0, PATCH_SIGNATURE_BYTES).arrayBuffer());
  if (isPatch(new Uint8Array(start))) return "patch";
  return ROLES.find(([extension]) => extension.test(file.name))?.[1] ?? "game";
}

/** Asks which game is meant where an archive holds several. Null if the user chooses none. */
export function openGame({ name, bytes }: NamedBytes, options: OpenOptions): Promise<OpenedFile | null> {
  return withFileName(name, async () => {
    try {
      return openFile(bytes, { ...options, name });
    } catch (error) {
      if (!(error instanceof SeveralGamesError)) throw error;
      const choice = await askWhichGame(error.entries);
      return choice === null ? null : openFile(bytes, { ...options, name, entry: error.entries[choice] });
    }
  });
}

function needsGame(file: { name: string }, what: string): CartuneError {
  return new CartuneError(
    `${plainText(file.name)}: This belongs to ${what}. Open that first, or choose both at once.`,
  );
}

/** A patch or a playlist that comes alone is for the source that is open. */
async function amendOpenSource(patch?: NamedBytes, playlist?: NamedBytes): Promise<void> {
  const amendment = patch ?? playlist;
  if (!amendment) return;
  const source = openSource.get();
  if (!source || (!patch && source.file.kind !== "nsf"))
    throw needsGame(amendment, patch ? "a game" : "an NSF");
  const { file, ownRegion } = source;
  const options = {
    name: file.name,
    region: ownRegion,
    patch: patch?.bytes,
    playlist: playlist?.bytes ?? playlistOf(file),
  };
  const amended = await withFileName(amendment.name, () => openFile(file.bytes, options));
  await present(amended, { title: patch && withoutExtension(patch.name) });
}

async function offerSave(file: File, kind: "battery" | "state"): Promise<void> {
  const source = openSource.get();
  if (source?.file.kind !== "cartridge") throw needsGame(file, "a game");
  waitingSave.set({ serial: source.serial, kind, bytes: (await readFile(file)).bytes });
  showView("play");
}

/** Opens what was picked or dropped: a game, and any patch, playlist, save or state that goes with it. */
export async function openPickedFiles(files: readonly File[]): Promise<void> {
  const roles = await Promise.all(files.map(roleOf));
  const games = files.filter((_, index) => roles[index] === "game");
  const choice = games.length > 1 ? await askWhichGame(games.map(({ name }) => name)) : 0;
  if (choice === null) return;
  const game = games.at(choice);

  // Among several games, only what shares the chosen one's name is known to be meant for it.
  const belongs = ({ name }: File): boolean =>
    games.length <= 1 || withoutExtension(name) === withoutExtension(games[choice].name);
  const companion = (role: Role): File | undefined => {
    const found = files.filter((file, index) => roles[index] === role && belongs(file));
    if (found.length > 1) throw new CartuneError(`Choose one ${role} file at a time.`);
    return found.at(0);
  };
  const [battery, state] = [companion("battery"), companion("state")];
  const [patch, playlist] = await Promise.all(
    [companion("patch"), companion("playlist")].map(async (file) => file && readFile(file)),
  );

  if (game) {
    const opened = await openGame(await readFile(game), { patch: patch?.bytes, playlist: playlist?.bytes });
    if (!opened) return;
    await present(opened, { title: patch && withoutExtension(patch.name) });
  } else await amendOpenSource(patch, playlist);

  if (battery) await offerSave(battery, "battery");
  else if (state) await offerSave(state, "state");
}
