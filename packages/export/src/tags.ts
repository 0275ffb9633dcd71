import { plainText } from "@cartune/files/text/plain-text";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";

const MAX_TAG_LENGTH = 1000;
const LONE_SURROGATES = /\p{Cs}/gu;

/** What a file says about itself. Tags that are empty or missing are left out. */
export interface Tags {
  readonly title?: string;
  readonly album?: string;
  readonly artist?: string;
  readonly copyright?: string;
  readonly trackNumber?: number;
}

/** The tags that have a value, under the names that a format gives them. */
export function namedTags(tags: Tags, names: Readonly<Record<keyof Tags, string>>): [string, string][] {
  const keys = Object.keys(names) as (keyof Tags)[];
  return keys.filter((key) => tags[key]).map((key) => [names[key], String(tags[key])]);
}

export function trackTags(soundtrack: Soundtrack, track: Track): Tags {
  return {
    title: tagText(track.title),
    album: tagText(soundtrack.title),
    artist: tagText(track.artist ?? soundtrack.artist),
    copyright: tagText(soundtrack.copyright),
    trackNumber: track.number,
  };
}

/** One line, with nothing in it that ends a string early or steers a terminal. */
export function tagText(text: string): string {
  return plainText(text).slice(0, MAX_TAG_LENGTH).replace(LONE_SURROGATES, "").trim();
}
