import type { Region } from "@cartune/core/timing";
import {
  exportTrack,
  type RenderOptions as InnerRenderOptions,
  renderTrack,
} from "@cartune/export/in-memory";
import type { Soundtrack as FoundSoundtrack } from "@cartune/music/soundtrack/soundtrack";
import { type IntroAndLoop, introAndLoop } from "@cartune/music/timeline/intro-and-loop";

/** One tune or effect. */
export interface Track {
  /** From 1: the tunes come first, then the effects. */
  readonly number: number;
  /** Whether it is a tune or a sound effect. */
  readonly kind: "music" | "effect";
  /** From the file's tags where it has any. */
  readonly title: string;
}

/** How a track is cut and sounded. What is left out is as in `cartune export`. */
export interface RenderOptions {
  /** How often a loop is played before the fade; 2 by default. */
  readonly loops?: number;
  /** Seconds of fade after the last loop; 8 by default. */
  readonly fade?: number;
  /** An exact length instead of `loops`, with no fade unless `fade` is given too. */
  readonly seconds?: number;
  /** From 8000 to 192000; 48000 by default. */
  readonly sampleRate?: number;
  /** Which console's output filters to apply; "nes" by default. */
  readonly filter?: "nes" | "famicom" | "none";
}

/** Which kind of file a track becomes. */
export interface EncodeOptions extends RenderOptions {
  /** "wav" by default. */
  readonly format?: "wav" | "flac" | "mp3" | "ogg" | "mid" | "vgm" | "nsf" | "nsfe";
}

/** The tunes and effects of one file. Its methods throw a `CartuneError` for a bad track number or option. */
export interface Soundtrack {
  /** From the file's tags, else from the `name` option, else empty. */
  readonly title: string;
  /** The timing that the tracks play at. */
  readonly region: Region;
  /** The name of the sound driver; null if it is not a known one. */
  readonly driver: string | null;
  /** Empty if no music was found. */
  readonly tracks: readonly Track[];
  /** Finds a track's intro and loop, or its end. */
  measure(track: number): IntroAndLoop;
  /** Plays a track into mono samples from -1 to 1. */
  render(track: number, options?: RenderOptions): Float32Array;
  /** Makes the bytes of a tagged file that holds one track. */
  encode(track: number, options?: EncodeOptions): Promise<Uint8Array>;
}

/** Shows only what is promised, so that the inside stays free to change. */
export function publicSoundtrack(found: FoundSoundtrack): Soundtrack {
  return {
    title: found.title,
    region: found.region,
    driver: found.driver,
    tracks: found.tracks.map(({ number, kind, title }) => ({ number, kind, title })),
    measure: (track) => introAndLoop(found.length(track)),
    render: (track, options = {}) => renderTrack(found, track, settingsOf(options)),
    encode: (track, options = {}) =>
      exportTrack(found, track, { ...settingsOf(options), format: options.format }),
  };
}

function settingsOf({ loops, fade, seconds, sampleRate, filter }: RenderOptions): InnerRenderOptions {
  return { loops, fade, seconds, rate: sampleRate, filter };
}
