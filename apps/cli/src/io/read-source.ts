import { CartuneError } from "@cartune/core/error";
import { SeveralGamesError } from "@cartune/files/archive/several-games-error";
import { formatSize, MAX_FILE_BYTES, MAX_TEXT_BYTES } from "@cartune/files/limits";
import { type OpenedFile, openFile } from "@cartune/files/open-file";
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { SourceOptions } from "../options.ts";
import { aboutFile } from "./failure.ts";

const PIPE_CHUNK_BYTES = 0x10000;

/** Opens a cartridge or sound file on disk, with its patch and the playlist beside it. Errors name the file. */
export function readSource(path: string, options: SourceOptions): OpenedFile {
  const bytes = readBytes(path);
  const patch = options.patch === undefined ? undefined : readBytes(options.patch);
  const playlistPath = playlistBeside(path);
  const playlist = playlistPath === undefined ? undefined : readBytes(playlistPath, MAX_TEXT_BYTES);
  const { region, entry } = options;
  return aboutFile(path, () => {
    try {
      return openFile(bytes, { name: basename(path), region, entry, patch, playlist });
    } catch (error) {
      if (!(error instanceof SeveralGamesError)) throw error;
      throw new CartuneError(`${error.message} Choose one with --entry NAME.`);
    }
  });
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
  const chunks: Uint8Array[] = [];
  const { size } = fstatSync(descriptor);
  let total = 0;
  while (Math.max(size, total) <= limit) {
    const chunk = new Uint8Array(Math.max(size - total, PIPE_CHUNK_BYTES));
    const count = readSync(descriptor, chunk);
    if (count === 0) return chunks.length === 1 ? chunks[0] : new Uint8Array(Buffer.concat(chunks));
    chunks.push(chunk.slice(0, count));
    total += count;
  }
  throw new CartuneError(`The file is larger than the limit of ${formatSize(limit)}.`);
}

function playlistBeside(path: string): string | undefined {
  const { dir, name } = parse(path);
  const candidates = [".m3u", ".M3U", ".m3u8"].map((extension) => join(dir, name + extension));
  return candidates.find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
}
