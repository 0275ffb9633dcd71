import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { channelNames } from "./audio/render.ts";
import { writeAudio } from "./audio/write-audio.ts";
import type { AudioTask, ProgressListener } from "./audio/write-audio.ts";
import { planCut } from "./cut.ts";
import { writeWhole } from "./destination.ts";
import type { Destination } from "./destination.ts";
import { safeFileName } from "./file-names.ts";
import { FORMATS } from "./formats/list.ts";
import type { ExportSettings } from "./settings.ts";
import { trackTags } from "./tags.ts";

/** A tune lasts about this many effects. */
const TUNE_WEIGHT = 100;

/** Work that depends on no other: a track with its stems, or all the tracks of an NSF. Plain data. */
export interface Job {
  readonly title: string;
  readonly tracks: readonly number[];
  readonly files: readonly string[];
}

export interface JobResult extends Job {
  readonly seconds?: number;
  readonly warnings: readonly string[];
}

/** Names the files that these tracks will make. `stem` replaces the numbered title, or the album's in an NSF. */
export function planJobs(
  soundtrack: Soundtrack,
  numbers: readonly number[],
  settings: ExportSettings,
  stem?: string,
): Job[] {
  const { format } = settings;
  const tracks = numbers.map((number) => soundtrack.track(number));
  if (tracks.length > 0 && FORMATS[format].kind === "program") {
    const { title } = soundtrack;
    return [{ title, tracks: numbers, files: [`${stem ?? safeFileName(title)}.${format}`] }];
  }
  const digits = Math.max(2, String(soundtrack.tracks.length).length);
  return tracks.map((track) => {
    const name = stem ?? `${String(track.number).padStart(digits, "0")} ${safeFileName(track.title)}`;
    const parts = settings.stems ? channelNames(track).map((channel) => ` - ${channel}`) : [""];
    return {
      title: track.title,
      tracks: [track.number],
      files: parts.map((part) => `${name}${part}.${format}`),
    };
  });
}

/** For a progress bar: how long a job takes, against others of its album. */
export function jobWeight(tracks: readonly Track[], job: Job): number {
  return tracks[job.tracks[0] - 1].kind === "music" ? TUNE_WEIGHT : 1;
}

/** Whether these jobs make an album that a playlist can list. */
export function wantsPlaylist(
  soundtrack: Soundtrack,
  jobs: readonly Job[],
  settings: ExportSettings,
): boolean {
  return jobs.length > 1 && jobs.length === soundtrack.tracks.length && !settings.stems;
}

export async function runJob(
  soundtrack: Soundtrack,
  job: Job,
  settings: ExportSettings,
  destination: Destination,
  onProgress: ProgressListener = () => undefined,
): Promise<JobResult> {
  const format = FORMATS[settings.format];
  const tracks = job.tracks.map((number) => soundtrack.track(number));
  const [track] = tracks;
  if (format.kind === "sampled") {
    const cut = planCut(track, () => soundtrack.length(track.number), settings);
    const files = tagFiles(soundtrack, track, job.files, settings.stems);
    const warnings = await writeAudio({ track, cut, settings, format, files, destination, onProgress });
    return { ...job, seconds: cut.seconds, warnings: cut.warning ? [cut.warning, ...warnings] : warnings };
  }
  const { bytes, seconds, warnings } =
    format.kind === "sequence"
      ? (await format.load()).encodeTrack(soundtrack, track, settings)
      : (await format.load()).encodeTracks(soundtrack, tracks, settings);
  writeWhole(destination, job.files[0], bytes);
  return { ...job, seconds, warnings };
}

function tagFiles(
  soundtrack: Soundtrack,
  track: Track,
  names: readonly string[],
  stems: boolean,
): AudioTask["files"] {
  const tags = trackTags(soundtrack, track);
  const titles = stems ? channelNames(track).map((channel) => `${tags.title} (${channel})`) : [tags.title];
  return names.map((name, index) => ({ name, tags: { ...tags, title: titles[index] } }));
}
