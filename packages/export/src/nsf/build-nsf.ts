import { CartuneError } from "@cartune/core/error";
import type { Nsf, NsfTrack } from "@cartune/files/nsf/nsf";
import { nsfTracks } from "@cartune/music/nsf/nsf-tracks";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { frameRate } from "@cartune/music/track/track";
import type { Track } from "@cartune/music/track/track";
import { imageChips } from "@cartune/music/track/track-machine";
import { planCut } from "../cut.ts";
import type { LengthOptions } from "../settings.ts";
import { tagText } from "../tags.ts";
import { combinedUse, traceFootprint } from "./footprint.ts";
import { link } from "./link.ts";
import type { Linked, Song } from "./link.ts";
import { playsAlike } from "./plays-alike.ts";
import { selectSongs } from "./select-songs.ts";
import { takeOf } from "./take.ts";
import type { Take } from "./take.ts";
import { recordWriteStream } from "./write-stream.ts";

const MAX_SONGS = 255;
const MAX_PLAY_MICROSECONDS = 0xffff;

type Listing = Pick<Nsf, "format" | "title" | "artist" | "copyright" | "songs" | "tracks">;

export interface BuiltNsf {
  readonly nsf: Nsf;
  readonly warnings: readonly string[];
}

/** An NSF of these tracks. Whatever it changes in their code is checked by playing both and comparing. */
export function buildNsf(soundtrack: Soundtrack, tracks: readonly Track[], options: LengthOptions): BuiltNsf {
  if (tracks.length > MAX_SONGS)
    throw new CartuneError(`An NSF holds ${MAX_SONGS} tracks at most, not ${tracks.length}.`);
  const songs = tracks.map((track, song) => describeSong(soundtrack, track, song, options));
  const [title, artist, copyright] = [soundtrack.title, soundtrack.artist, soundtrack.copyright].map(tagText);
  const listing = { format: "nsfe", title, artist, copyright, songs, tracks: songs } as const;
  const takes = tracks.map((track) => takeOf(track, soundtrack.length(track.number)));
  if (soundtrack.nsf) return { nsf: fromNsf(soundtrack.nsf, listing, takes), warnings: [] };
  return fromTracks({ ...listing, ...timingOf(tracks) }, takes);
}

function describeSong(soundtrack: Soundtrack, track: Track, song: number, options: LengthOptions): NsfTrack {
  const length = soundtrack.length(track.number);
  const isGuess =
    length.type === "unknown" && options.seconds === undefined && track.statedSeconds === undefined;
  const cut = isGuess ? null : planCut(track, () => length, options);
  return {
    song,
    kind: track.kind,
    title: tagText(track.title),
    artist: track.artist === undefined ? null : tagText(track.artist),
    seconds: cut && cut.seconds - cut.fadeSeconds,
    fadeSeconds: cut && cut.fadeSeconds,
  };
}

/** An NSF's own program is kept, and is changed only if it is to list other songs than its first few. */
function fromNsf(source: Nsf, listing: Listing, takes: readonly Take[]): Nsf {
  const { region } = takes[0].track;
  const nsf = { ...source, ...listing, region: source.regions.includes(region) ? region : source.region };
  const songs = takes.map(({ track }) => source.tracks[track.number - 1].song);
  if (songs.every((song, index) => song === index)) return nsf;

  const used = combinedUse(
    takes.map((take) => aboutTrack(take, () => traceFootprint(take.track, take.lastFrame))),
  );
  const selection = { ...nsf, ...selectSongs(source, songs, used) };
  const [differing] = differingTakes(selection, takes, takes);
  if (differing)
    throw new CartuneError(
      `Track ${differing.track.number} does not play the same when it is picked out of its NSF.`,
    );
  return selection;
}

/** Starts with every track as its own code, and turns those that do not survive the move into streams. */
function fromTracks(frame: Omit<Nsf, keyof Linked>, takes: readonly Take[]): BuiltNsf {
  const chips = [...new Set(takes.flatMap(({ track }) => imageChips(track.image)))];
  const songs = new Map(
    takes.map((take) => [take, aboutTrack(take, () => codeSong(take) ?? streamSong(take))]),
  );
  for (;;) {
    const asCode = takes.filter((take) => "footprint" in (songs.get(take) ?? {}));
    const linked = link([...songs.values()], chips);
    const nsf = linked && { ...frame, ...linked };
    const failed = nsf ? differingTakes(nsf, takes, asCode) : asCode.slice(-1);
    if (nsf && failed.length === 0)
      return { nsf, warnings: streamWarnings(takes.filter((take) => !asCode.includes(take))) };
    if (failed.length === 0)
      throw new CartuneError(
        "These tracks leave no room for the code that starts them. Export fewer at a time.",
      );
    for (const take of failed)
      songs.set(
        take,
        aboutTrack(take, () => streamSong(take)),
      );
  }
}

function codeSong({ track, lastFrame }: Take): Song | null {
  if (track.recording || track.background) return null;
  const footprint = traceFootprint(track, lastFrame);
  return footprint.switchesBanks ? null : { track, footprint };
}

function streamSong({ track, lastFrame, loopFrame }: Take): Song {
  return { stream: recordWriteStream(track, lastFrame, loopFrame) };
}

function streamWarnings(streamed: readonly Take[]): string[] {
  const numbers = streamed.filter(({ track }) => !track.recording).map(({ track }) => track.number);
  if (numbers.length === 0) return [];
  const which = numbers.length === 1 ? `track ${numbers[0]}` : `tracks ${numbers.join(", ")}`;
  return [`The game's code for ${which} does not run in an NSF, so its register writes are stored instead.`];
}

function differingTakes(nsf: Nsf, all: readonly Take[], checked: readonly Take[]): Take[] {
  const copies = nsfTracks(nsf, all[0].track.region);
  return checked.filter((take) => !playsAlike(take.track, copies[all.indexOf(take)], take.lastFrame));
}

function timingOf(tracks: readonly Track[]): Pick<Nsf, "region" | "regions" | "playMicroseconds"> {
  const { region } = tracks[0];
  const [microseconds, ...others] = new Set(tracks.map((track) => Math.round(1e6 / frameRate(track))));
  if (others.length > 0)
    throw new CartuneError(
      "These tracks are played at different rates, and an NSF has only one. Export them apart.",
    );
  if (microseconds > MAX_PLAY_MICROSECONDS)
    throw new CartuneError("These tracks are played less often than an NSF can state.");
  return {
    region,
    regions: [region],
    playMicroseconds: { ntsc: null, pal: null, dendy: null, [region]: microseconds },
  };
}

function aboutTrack<Result>({ track }: Take, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CartuneError)) throw error;
    throw new CartuneError(`Track ${track.number} cannot be made an NSF. ${error.message}`, { cause: error });
  }
}
