import { CartuneError } from "@cartune/core/error";
import { peakOf } from "@cartune/export/audio/level";
import type { Cut } from "@cartune/export/cut";
import { renderWhole } from "@cartune/export/in-memory";
import { MIN_RATE } from "@cartune/export/settings";
import type { SoundSettings } from "@cartune/export/settings";
import type { Track } from "@cartune/music/track/track";

/** For each side. A longer track is previewed at a lower rate, so that a phone can hold it. */
const MAX_SAMPLES = 16_000_000;
const HIGHEST_RATE = 48_000;
const OUTLINE_COLUMNS = 2048;

/** The sound that an export would hold. */
export interface Preview {
  readonly rate: number;
  /** One for mono, two for stereo. */
  readonly lanes: readonly Float32Array<ArrayBuffer>[];
  /** Each lane's peaks, in equal steps of time. */
  readonly outlines: readonly Float32Array[];
}

export function renderPreview(track: Track, cut: Cut, settings: SoundSettings): Preview {
  const rate = Math.min(settings.rate, HIGHEST_RATE, Math.floor(MAX_SAMPLES / cut.seconds));
  if (rate < MIN_RATE) throw new CartuneError("It is too long for a preview, but it can be exported.");
  const lanes = renderWhole(track, cut, { ...settings, rate, stems: false });
  return { rate, lanes, outlines: lanes.map(outlineOf) };
}

function outlineOf(samples: Float32Array): Float32Array {
  const step = samples.length / OUTLINE_COLUMNS;
  return Float32Array.from({ length: OUTLINE_COLUMNS }, (_, column) =>
    peakOf(samples.subarray(Math.floor(column * step), Math.ceil((column + 1) * step))),
  );
}
