import { CartuneError } from "@cartune/core/error";
import { formatSize, MAX_TEXT_BYTES } from "../limits.ts";
import { decodeLines } from "../text/decode-text.ts";
import { cleanTag, MAX_PLAYLIST_ENTRIES } from "./metadata.ts";
import type { Nsf, NsfTrack } from "./nsf.ts";

/** A line such as `game.nsf::NSF,1,Title,1:30,0:45,5,2`: song, title, time, loop, fade and loop count. */
interface Entry {
  readonly file: string;
  readonly fields: readonly string[];
}

const MAX_LINE_LENGTH = 4096;
const ENTRY = /^([^#].*?)::\s*NSFE?\s*,(.*)$/i;
const TAG = /^#\s*(?:@(\w+)\s|(\w+)\s*:)(.*)$/;
const SONG = /^(?:(\d+)|(?:\$|0x)([\da-f]+))$/i;
const TIME = /^\d+(:\d+){0,2}([.']\d+)?$/;
/** The names that playlists give to each tag, the best first. */
const TAG_NAMES = {
  title: ["title", "game", "album"],
  artist: ["composer", "artist"],
  copyright: ["copyright"],
};

/**
 * The NSF with the order, titles and times of an extended m3u. A playlist that lists no NSF tracks, such as
 * that of an exported album, changes nothing. `fileName` picks the entries where it lists several files.
 */
export function applyPlaylist(nsf: Nsf, playlist: Uint8Array, fileName = ""): Nsf {
  if (playlist.length > MAX_TEXT_BYTES)
    throw new CartuneError(`The playlist is larger than the limit of ${formatSize(MAX_TEXT_BYTES)}.`);
  const lines = decodeLines(playlist).map((line) => line.slice(0, MAX_LINE_LENGTH).trim());
  const entries = entriesFor(fileName, lines.flatMap(readEntry));
  if (entries.length > MAX_PLAYLIST_ENTRIES)
    throw new CartuneError(`The playlist has more than the limit of ${MAX_PLAYLIST_ENTRIES} entries.`);

  // Decimal numbers count from 1, but a playlist that has a 0 can only be counting from there.
  const firstDecimal = entries.some(({ fields }) => /^0+$/.test(fields[0])) ? 0 : 1;
  const tracks = entries.flatMap(({ fields }) => {
    const song = nsf.songs.at(songIndex(fields[0], firstDecimal));
    return song ? [describe(song, fields.slice(1))] : [];
  });
  if (tracks.length === 0) return nsf;

  const tags = readTags(lines);
  const tag = (name: keyof typeof TAG_NAMES): string =>
    TAG_NAMES[name].map((alias) => tags.get(alias)).find(Boolean) ?? nsf[name];
  return { ...nsf, title: tag("title"), artist: tag("artist"), copyright: tag("copyright"), tracks };
}

function readEntry(line: string): Entry[] {
  const match = ENTRY.exec(line);
  return match ? [{ file: baseName(match[1]), fields: splitFields(match[2]) }] : [];
}

/** A backslash makes the comma or backslash after it part of the field. */
function splitFields(text: string): string[] {
  const fields = [""];
  for (const [piece] of text.matchAll(/\\[\\,]|[^]/g)) {
    if (piece === ",") fields.push("");
    else fields[fields.length - 1] += piece[piece.length - 1];
  }
  return fields;
}

function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return name.trim().normalize("NFC").toLowerCase();
}

/** A playlist of one file is taken whatever it calls that file, since files get renamed. */
function entriesFor(fileName: string, entries: Entry[]): Entry[] {
  if (entries.every(({ file }) => file === entries[0].file)) return entries;
  const name = baseName(fileName);
  return entries.filter(({ file }) => file === name);
}

function songIndex(field: string, firstDecimal: number): number {
  const [, decimal, hexadecimal] = SONG.exec(field.trim()) ?? [];
  if (decimal) return Math.max(0, Number(decimal) - firstDecimal);
  return hexadecimal ? parseInt(hexadecimal, 16) : Infinity;
}

function describe(song: NsfTrack, fields: readonly string[]): NsfTrack {
  // People leave the commas in a title unescaped, so it runs up to the first field that can be a time.
  const timeIndex = fields.findIndex(
    (field, index) => index > 0 && (!field.trim() || readTime(field) !== null),
  );
  const titleFields = timeIndex < 0 ? fields.length : timeIndex;
  const [time = "", loop = "", fade = "", loopCount = ""] = fields.slice(titleFields);
  const loops = /^\s*\d{1,3}\s*$/.test(loopCount) ? Number(loopCount) : 1;
  const seconds = readTime(time);
  return {
    ...song,
    title: cleanTag(fields.slice(0, titleFields).join(",")) || song.title,
    seconds: seconds ? seconds + Math.max(0, loops - 1) * loopSeconds(loop.trim(), seconds) : song.seconds,
    fadeSeconds: readTime(fade) ?? song.fadeSeconds,
  };
}

/** `0:45` is the loop's length, `0:10-` its start, and `-` the whole track. */
function loopSeconds(field: string, trackSeconds: number): number {
  if (!field.endsWith("-")) return readTime(field) ?? 0;
  return Math.max(0, trackSeconds - (readTime(field.slice(0, -1)) ?? 0));
}

function readTime(field: string): number | null {
  if (!TIME.test(field.trim())) return null;
  const parts = field.replace("'", ".").split(":");
  const seconds = parts.reduce((sum, part) => sum * 60 + Number(part), 0);
  return Number.isFinite(seconds) ? seconds : null;
}

function readTags(lines: readonly string[]): Map<string, string> {
  const tags = new Map<string, string>();
  for (const line of lines) {
    const match = TAG.exec(line);
    if (match) tags.set((match[1] ?? match[2]).toLowerCase(), cleanTag(match[3]));
  }
  return tags;
}
