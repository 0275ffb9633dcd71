import { boardFor } from "@cartune/core/boards/list";
import { CartuneError } from "@cartune/core/error";
import { SeveralGamesError } from "@cartune/files/archive/several-games-error";
import { isCartridge } from "@cartune/files/cartridge/header";
import { checkFileSize, MAX_FILE_BYTES, MAX_TEXT_BYTES } from "@cartune/files/limits";
import { type OpenedFile, openFile } from "@cartune/files/open-file";
import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { SourceOptions } from "../options.ts";
import { aboutFile } from "./failure.ts";

const PIPE_CHUNK_BYTES = 0x10000;
const PLAYLIST_EXTENSIONS = [".m3u", ".M3U", ".m3u8"];

/** Opens a cartridge or sound file on disk, with its patch and the playlist beside it. Errors name the file. */
export function readSource(path: string, options: SourceOptions): OpenedFile {
  const bytes = readBytes(path);
  const patch = options.patch === undefined ? undefined : readBytes(options.patch);
  const playlistPath = isCartridge(bytes) ? undefined : playlistPaths(path).find(isFile);
  const playlist = playlistPath === undefined ? undefined : readBytes(playlistPath, MAX_TEXT_BYTES);
  const { region, entry } = options;
  return aboutFile(path, () => {
    try {
      const file = openFile(bytes, { name: basename(path), region, entry, patch, playlist });
      // An unsupported board is refused here, so that every command says the same.
      if (file.kind === "cartridge") boardFor(file.cartridge);
      return file;
    } catch (error) {
      if (!(error instanceof SeveralGamesError)) throw error;
      throw new CartuneError(`${error.message} Choose one with --entry NAME.`);
    }
  });
}

/** Every path that `readSource` may read. */
export function sourcePaths(path: string, { patch }: SourceOptions): string[] {
  return [path, ...playlistPaths(path), ...(patch === undefined ? [] : [patch])];
}

/** Reads a whole file, or a pipe, but refuses one over the limit before it fills the memory. */
export function readBytes(path: string, limit = MAX_FILE_BYTES): Uint8Array {
  return aboutFile(path, () => {
    const descriptor = openSync(path, "r");
    try {
      return readUpTo(descriptor, limit);
    } finally {
      closeSync(descriptor);
    }
  });
}

function readUpTo(descriptor: number, limit: number): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkFileSize(size, limit);
  // A pipe has no size. One byte to spare shows where a file ends without a second buffer.
  let bytes = new Uint8Array(Math.max(size + 1, PIPE_CHUNK_BYTES));
  let length = 0;
  for (;;) {
    const count = readSync(descriptor, bytes.subarray(length));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
    checkFileSize(length, limit);
    if (length < bytes.length) continue;
    const larger = new Uint8Array(Math.min(length * 4, limit + 1));
    larger.set(bytes);
    bytes = larger;
  }
}

function playlistPaths(path: string): string[] {
  const { dir, name } = parse(path.replace(/\.gz$/i, ""));
  return PLAYLIST_EXTENSIONS.map((extension) => join(dir, name + extension));
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
