import { ROM_END, ROM_START } from "../scanning/rom.ts";
import { canMap } from "../scanning/sound-memory.ts";
import type { Segment } from "../scanning/sound-memory.ts";
import { wordAt, wordsAt } from "./words.ts";

/** The shape of a music block's header: a song count, pointers to shared tables, then the songs. */
export interface SongListShape {
  /** The bytes before the first song. */
  readonly headerSize: number;
  readonly channelCount: number;
}

/** A music block of FamiTone2 or FamiStudio, somewhere in a file. */
export interface SongList {
  readonly segment: Segment;
  readonly address: number;
  readonly instruments: number;
  readonly samples: number;
  /** The address of each song's header. */
  readonly songs: readonly number[];
  readonly songSize: number;
}

const MOST_SONGS = 64;
/** Streams are stored in order, so at least this share of their pointers must rise. */
const RISING_SHARE = 0.8;
const TEMPO_SIZE = 4;
/** Every member of the family has this many envelope pointers in a row in an instrument. */
const ENVELOPE_POINTERS = 3;

function hasEnvelopes(
  bytes: Uint8Array,
  instrument: number,
  isEnvelope: (address: number) => boolean,
): boolean {
  // FamiTone2 has a duty byte before them. One may be damaged.
  return [0, 1].some(
    (skip) =>
      wordsAt(bytes, instrument + skip, ENVELOPE_POINTERS).filter(isEnvelope).length >= ENVELOPE_POINTERS - 1,
  );
}

function songListAt(
  bytes: Uint8Array,
  offset: number,
  shape: SongListShape,
  dataStart: number,
): SongList | null {
  const { headerSize, channelCount } = shape;
  const songSize = 2 * channelCount + TEMPO_SIZE;
  const count = bytes[offset];
  const address = dataStart - headerSize - count * songSize;
  if (!canMap(offset, address)) return null;
  const shift = offset - address;
  const instruments = wordAt(bytes, offset + 1);
  const songs = Array.from({ length: count }, (_, song) => address + headerSize + song * songSize);
  const pointers = songs.flatMap((song) => wordsAt(bytes, song + shift, channelCount));
  // One damaged pointer must not hide the block.
  const streams = pointers.filter((stream) => stream >= dataStart && stream + shift < bytes.length);
  const rising = streams.filter((stream, index) => index === 0 || stream > streams[index - 1]);
  if (rising.length < RISING_SHARE * pointers.length) return null;

  const firstStream = Math.min(...streams);
  const isEnvelope = (envelope: number): boolean =>
    instruments === dataStart ? envelope > instruments && envelope < firstStream : envelope >= ROM_START;
  if (instruments < ROM_START || !hasEnvelopes(bytes, instruments + shift, isEnvelope)) return null;
  const segment = { start: address, end: Math.min(Math.max(...streams) + 1, ROM_END), shift };
  return { segment, address, instruments, samples: wordAt(bytes, offset + headerSize - 2), songs, songSize };
}

/**
 * Games hand the driver a block's address in too many ways to follow, so blocks are known by their shape.
 * The instruments, or else the first stream, come right after the header, which tells its own address.
 */
export function findSongLists(bytes: Uint8Array, shape: SongListShape): SongList[] {
  const lists: SongList[] = [];
  for (let offset = 0; offset + shape.headerSize < bytes.length; offset++) {
    if (bytes[offset] === 0 || bytes[offset] > MOST_SONGS) continue;
    const list =
      songListAt(bytes, offset, shape, wordAt(bytes, offset + 1)) ??
      songListAt(bytes, offset, shape, wordAt(bytes, offset + shape.headerSize));
    if (list) lists.push(list);
  }
  return lists;
}
