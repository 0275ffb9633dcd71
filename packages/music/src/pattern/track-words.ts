import type { TrackLength } from "../timeline/timeline.ts";
import type { TrackOrigin } from "../track/track.ts";

/** A time as `2:54`, or with decimals as `2:54.3`. */
export function formatClock(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  const rounded = Math.round(seconds * scale) / scale;
  const minutes = Math.floor(rounded / 60);
  const rest = (rounded - minutes * 60).toFixed(decimals);
  return `${minutes}:${rest.padStart(decimals > 0 ? decimals + 3 : 2, "0")}`;
}

/** The time up to the end of the first loop, or to the end. */
export function playingSeconds(length: TrackLength): number {
  return length.type === "loops" ? length.introSeconds + length.loopSeconds : length.seconds;
}

export function describeLength(length: TrackLength): string {
  if (length.type === "ends")
    return length.seconds === 0 ? "silent" : `ends after ${formatClock(length.seconds, 2)}`;
  if (length.type === "unknown")
    return length.problem ?? `no loop or end in the first ${formatClock(length.seconds)}`;
  const loop = `loop ${formatClock(length.loopSeconds, 2)}`;
  return length.introSeconds > 0 ? `intro ${formatClock(length.introSeconds, 2)}, ${loop}` : loop;
}

/** How a track was found. */
export function describeOrigin(origin: TrackOrigin, driver: string | null): string {
  const origins: Record<TrackOrigin, string> = {
    driver: `found in the tables of the ${driver ?? "sound"} driver`,
    nsf: "listed in the file's header",
    ripped: "ripped by watching the game's own code",
    named: "played by the routines that you named",
    captured: "captured as it was heard in the game",
  };
  return origins[origin];
}
