import { CartuneError } from "@cartune/core/error";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import { frameRate } from "@cartune/music/track/track";
import type { Track } from "@cartune/music/track/track";
import { MAX_SECONDS } from "./settings.ts";
import type { LengthOptions } from "./settings.ts";

export const DEFAULT_LOOPS = 2;
export const DEFAULT_FADE = { music: 8, effect: 1 };
/** Where a track is cut when neither its loop nor its end was found. */
const CAP_SECONDS = { music: 180, effect: 5 };
/** An endless effect often repeats within a few frames, and two of those would be a blip. */
const SHORTEST_ENDLESS_EFFECT = 3;
/** After a track's last sound, the console's filters take this long to come to rest. */
const RING_OUT_SECONDS = 0.03;
/** A track whose code fails sooner than this has nothing worth keeping. */
const SHORTEST_SALVAGE = 2;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What part of a track goes into a file, in seconds. */
export interface Cut {
  readonly seconds: number;
  /** The last part of `seconds`. */
  readonly fadeSeconds: number;
  /** The loop that a player can repeat: it ends with the file, in a seam that does not click. */
  readonly seamlessLoop?: Span;
  readonly warning?: string;
}

/** `measure` is called only if the answer depends on it, since it may have to play the whole track. */
export function planCut(track: Track, measure: () => TrackLength, options: LengthOptions): Cut {
  const cut = chooseCut(track, measure, options);
  if (cut.seconds > MAX_SECONDS) {
    const hours = (cut.seconds / 3600).toFixed(1);
    throw new CartuneError(`It would last ${hours} hours, and the limit is ${MAX_SECONDS / 3600}.`);
  }
  return cut;
}

/** For a format whose player repeats and fades by itself: the intro and one loop, unless more is asked for. */
export function planSequenceCut(
  track: Track,
  measure: () => TrackLength,
  { loops, seconds }: LengthOptions,
): Cut {
  return planCut(track, measure, { loops: loops ?? 1, seconds, fade: 0 });
}

function chooseCut(track: Track, measure: () => TrackLength, options: LengthOptions): Cut {
  const { seconds, loops, fade = DEFAULT_FADE[track.kind] } = options;
  if (seconds !== undefined) return { seconds, fadeSeconds: Math.min(options.fade ?? 0, seconds) };
  if (track.statedSeconds !== undefined && loops === undefined) {
    const statedFade = options.fade ?? track.statedFadeSeconds;
    return faded(track.statedSeconds, statedFade ?? (measure().type === "ends" ? 0 : fade));
  }
  const length = measure();
  if (length.type === "ends") return faded(length.seconds, RING_OUT_SECONDS);
  if (length.type === "unknown") return capped(track, length, fade);

  const enough =
    track.kind === "effect" ? (SHORTEST_ENDLESS_EFFECT - length.introSeconds) / length.loopSeconds : 0;
  const count = loops ?? Math.max(DEFAULT_LOOPS, Math.ceil(enough));
  if (fade > 0) return faded(length.introSeconds + count * length.loopSeconds, fade);
  const { start, end } = loopFrames(track, length, count);
  const seamlessLoop = { start: start / frameRate(track), end: end / frameRate(track) };
  return { seconds: seamlessLoop.end, fadeSeconds: 0, seamlessLoop };
}

function faded(seconds: number, fadeSeconds: number): Cut {
  return { seconds: seconds + fadeSeconds, fadeSeconds };
}

function capped(track: Track, length: TrackLength & { type: "unknown" }, fade: number): Cut {
  if (length.problem === undefined) {
    const cap = CAP_SECONDS[track.kind];
    return {
      ...faded(cap, fade),
      warning: `Neither a loop nor an end was found, so it is cut after ${cap} s.`,
    };
  }
  if (length.seconds < SHORTEST_SALVAGE) throw new CartuneError(length.problem);
  // Stop well before the frame that fails, since the player runs a little ahead of its sound.
  const seconds = Math.floor(length.seconds - 0.5);
  return {
    seconds,
    fadeSeconds: RING_OUT_SECONDS,
    warning: `${length.problem} It is cut after ${seconds} s.`,
  };
}

/**
 * The frames that go by before the loop's `pass`-th playing starts, and before it ends. A loop need not be a whole
 * number of frames, but notes start on them. Rounding down keeps the next pass's first note out of this one.
 */
export function loopFrames(track: Track, length: TrackLength & { type: "loops" }, pass: number): Span {
  const framesBefore = (loops: number): number =>
    Math.floor((length.introSeconds + loops * length.loopSeconds) * frameRate(track) + 1e-4);
  const start = framesBefore(pass - 1);
  return { start, end: Math.max(start + 1, framesBefore(pass)) };
}
