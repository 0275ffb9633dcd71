import type { Region } from "@cartune/core/timing";
import type { OpenedFile } from "@cartune/files/open-file";
import { keepTune } from "@cartune/music/ripper/keep-tune";
import type { ElementId, Score } from "@cartune/music/score/score";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Timeline, TrackLength } from "@cartune/music/timeline/timeline";
import type { Track, UnnumberedTrack } from "@cartune/music/track/track";
import { transcribeTrack } from "@cartune/music/transcription/transcribe";

/** What is known of a soundtrack before any of its tracks has been run. Plain data. */
export interface SoundtrackListing {
  readonly title: string;
  readonly artist: string;
  readonly copyright: string;
  readonly region: Region;
  readonly driver: string | null;
  /** Empty for a game with no music. */
  readonly tracks: readonly Track[];
}

/** All that the tracker shows of one track. */
export interface TrackNotes {
  readonly timeline: Timeline;
  /** The track's score and its tune or effect there; null where no decoder applies. */
  readonly stored: { readonly score: Score; readonly element: ElementId } | null;
}

export interface OpenRequest {
  readonly file: OpenedFile;
  readonly title: string;
  /** What an earlier search found, which spares another. */
  readonly ripped?: readonly UnnumberedTrack[];
}

export type SearchListener = (fraction: number, text: string) => void;

/** The slow work on a soundtrack, which a worker does. `open` comes first. */
export interface SoundtrackReader {
  open(request: OpenRequest, onProgress: SearchListener): SoundtrackListing;
  readonly keepTune: typeof keepTune;
  length(number: number): TrackLength;
  notes(number: number, transcribe: boolean): TrackNotes;
}

export function createSoundtrackReader(): SoundtrackReader {
  let soundtrack: Soundtrack;
  return {
    open({ file, ...options }, onProgress) {
      soundtrack = openSoundtrack(file, { ...options, onProgress });
      const { title, artist, copyright, region, driver, tracks } = soundtrack;
      return { title, artist, copyright, region, driver, tracks };
    },
    keepTune,
    length: (number) => soundtrack.length(number),
    notes: (number, transcribe) =>
      transcribe
        ? { timeline: transcribeTrack(soundtrack.track(number)), stored: null }
        : { timeline: soundtrack.timeline(number), stored: soundtrack.score(number) },
  };
}
