import { CartuneError } from "@cartune/core/error";
import { MAX_TRACK_NUMBER } from "../limits.ts";

/** Track numbers from a list such as `2`, `1-5` or `1,3,7-9`: in the order typed, each once. */
export function parseTrackList(text: string): number[] {
  const items = text
    .normalize("NFKC")
    .replace(/\s*(?:[-–—]|\.\.)\s*/g, "-")
    .split(/[\s,;]+/)
    .filter((item) => item !== "");
  const ranges = items.map((item) => /^(\d+)(?:-(\d+))?$/.exec(item));
  const tracks = new Set<number>();
  if (ranges.length === 0) throw notATrackList(text);
  for (const range of ranges) {
    if (!range) throw notATrackList(text);
    const first = Number(range[1]);
    const last = Number(range[2] ?? range[1]);
    if (first === 0) throw new CartuneError("Tracks count from 1.");
    if (last < first) throw new CartuneError(`The range ${range[0]} runs backwards.`);
    if (last > MAX_TRACK_NUMBER) throw new CartuneError(`Track numbers end at ${MAX_TRACK_NUMBER}.`);
    for (let track = first; track <= last; track++) tracks.add(track);
  }
  return [...tracks];
}

function notATrackList(text: string): CartuneError {
  return new CartuneError(`"${text}" is not a list of tracks. Write it as 2, 1-5 or 1,3.`);
}
