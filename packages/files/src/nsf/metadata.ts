import { decodeText } from "../text/decode-text.ts";
import { plainText } from "../text/plain-text.ts";
import type { Chunks } from "./chunks.ts";
import type { NsfHeader } from "./header.ts";
import type { Nsf, NsfTrack } from "./nsf.ts";

export const MAX_PLAYLIST_ENTRIES = 1000;
const MAX_TAG_LENGTH = 1000;
/** What rippers write in a field that they cannot fill. */
const UNKNOWN_TAG = /^(<\?>|\?+)$/;

export function cleanTag(text: string): string {
  const tag = plainText(text.slice(0, MAX_TAG_LENGTH)).trim();
  return UNKNOWN_TAG.test(tag) ? "" : tag;
}

export function readTags(header: NsfHeader, chunks: Chunks): Pick<Nsf, "title" | "artist" | "copyright"> {
  const stated = readStrings(chunks.get("auth"), 3);
  const [title, artist, copyright] = stated.map((tag, index) => tag || readStrings(header.tags[index], 1)[0]);
  return { title, artist, copyright };
}

export function readSongs(count: number, chunks: Chunks): Pick<Nsf, "songs" | "tracks"> {
  const titles = readStrings(chunks.get("tlbl"), count);
  const artists = readStrings(chunks.get("taut"), count);
  const effects = readSongList(chunks.get("psfx"), count);
  const songs = titles.map((title, song): NsfTrack => ({
    song,
    kind: effects.includes(song) ? "effect" : "music",
    title: title || null,
    artist: artists[song] || null,
    seconds: readSeconds(chunks.get("time"), song) || null,
    fadeSeconds: readSeconds(chunks.get("fade"), song),
  }));
  const playlist = readSongList(chunks.get("plst"), count);
  const listed = playlist.length > 0 ? playlist.map((song) => songs[song]) : songs;
  const music = listed.filter(({ kind }) => kind === "music");
  return { songs, tracks: [...music, ...[...new Set(effects)].map((song) => songs[song])] };
}

/** The first `count` zero-terminated strings; those that are missing are empty. */
function readStrings(bytes: Uint8Array | undefined, count: number): string[] {
  let rest = bytes ?? new Uint8Array();
  return Array.from({ length: count }, () => {
    const zero = rest.indexOf(0);
    const end = zero < 0 ? rest.length : zero;
    const text = decodeText(rest.subarray(0, Math.min(end, MAX_TAG_LENGTH)));
    rest = rest.subarray(end + 1);
    return cleanTag(text);
  });
}

function readSongList(chunk: Uint8Array | undefined, count: number): number[] {
  return [...(chunk?.subarray(0, MAX_PLAYLIST_ENTRIES) ?? [])].filter((song) => song < count);
}

/** A negative number of milliseconds leaves the choice to the player. */
function readSeconds(chunk: Uint8Array | undefined, song: number): number | null {
  if (!chunk || chunk.length < (song + 1) * 4) return null;
  const milliseconds = new DataView(chunk.buffer, chunk.byteOffset).getInt32(song * 4, true);
  return milliseconds < 0 ? null : milliseconds / 1000;
}
