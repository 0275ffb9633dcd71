import { CartuneError } from "@cartune/core/error";
import { identifyForeign } from "../foreign-formats.ts";
import { MAX_TEXT_BYTES } from "../limits.ts";
import { decodeText } from "../text/decode-text.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { checkUnpackedSize } from "./inflate.ts";
import { SeveralGamesError } from "./several-games-error.ts";
import { isZip, listZip, peekEntry, unzipEntry, type ZipEntry } from "./zip.ts";

const SIGNATURE_BYTES = 8;
/** Folders, and the shadow files that macOS adds. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._)/;
const PLAYLIST = /\.m3u8?$/i;

/** A kind of file to look for in an archive. */
export interface Wanted {
  readonly noun: string;
  /** Decides by a file's first bytes, since its name may be anything. */
  readonly hasSignature: (start: Uint8Array) => boolean;
  /** Decides where the first bytes cannot be had, so that the reason gets reported. */
  readonly extension: RegExp;
}

export interface Unpacked {
  /** Without folders. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Reads the playlist that came with the file, if one did. */
  readonly readPlaylist?: () => Uint8Array | undefined;
}

/** Takes the wanted file out of a zip or a gzip. Any other file is returned as it is. */
export function unpack(bytes: Uint8Array, name: string, wanted: Wanted, choice?: string): Unpacked {
  if (isGzip(bytes)) return { name: baseName(name).replace(/\.gz$/i, ""), bytes: gunzip(bytes) };
  if (!isZip(bytes)) return { name: baseName(name), bytes };

  const collator = new Intl.Collator("en", { numeric: true });
  const files = listZip(bytes)
    .filter((entry) => !NOT_A_FILE.test(entry.path))
    .sort((first, second) => collator.compare(first.path, second.path));
  const candidates = files.filter((entry) => {
    const start = peekEntry(entry, SIGNATURE_BYTES);
    return start ? wanted.hasSignature(start) : wanted.extension.test(entry.path);
  });
  if (candidates.length === 0) throw nothingWanted(files, wanted);
  const entry = choose(candidates, choice);
  return {
    name: baseName(entry.path),
    bytes: unzipEntry(entry),
    readPlaylist: () => joinPlaylists(playlistsOf(entry, files, candidates.length === 1)),
  };
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** A choice is an entry's path, its name, or any part that only it has. */
function choose(candidates: readonly ZipEntry[], choice: string | undefined): ZipEntry {
  const part = choice?.normalize("NFC").toLowerCase() ?? "";
  const exact = candidates.find(({ path }) => path === choice);
  const named = candidates.filter(({ path }) => baseName(path).toLowerCase() === part);
  const matches =
    named.length > 0 ? named : candidates.filter(({ path }) => path.toLowerCase().includes(part));
  if (exact || matches.length === 1) return exact ?? matches[0];
  if (matches.length === 0) throw new CartuneError(`The archive holds no game called "${choice}".`);
  throw new SeveralGamesError(matches.map(({ path }) => path));
}

/** Says what the archive holds instead, going by its largest file. */
function nothingWanted(files: readonly ZipEntry[], { noun }: Wanted): CartuneError {
  if (files.length === 0) return new CartuneError("The archive is empty.");
  const largest = files.reduce((best, entry) => (entry.size > best.size ? entry : best));
  const foreign = largest.size > 0 ? identifyForeign(unzipEntry(largest)) : null;
  const instead = foreign ? ` ${largest.path} is ${foreign.what}. ${foreign.advice}` : "";
  return new CartuneError(`The archive holds no ${noun}.${instead}`);
}

/** The playlist of the same name, or else all of them: some collections have one for each track. */
function playlistsOf(game: ZipEntry, files: readonly ZipEntry[], isOnlyGame: boolean): ZipEntry[] {
  const stem = (path: string): string => path.replace(/\.[^./]*$/, "").toLowerCase();
  const playlists = files.filter(({ path }) => PLAYLIST.test(path));
  const own = playlists.find(({ path }) => stem(path) === stem(game.path));
  if (own) return [own];
  return isOnlyGame ? playlists : [];
}

function joinPlaylists(playlists: readonly ZipEntry[]): Uint8Array | undefined {
  if (playlists.length === 0) return undefined;
  const size = playlists.reduce((sum, entry) => sum + Math.max(entry.size, entry.packed.length), 0);
  checkUnpackedSize(size, MAX_TEXT_BYTES);
  return new TextEncoder().encode(playlists.map((entry) => decodeText(unzipEntry(entry))).join("\n"));
}
