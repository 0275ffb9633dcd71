import type { Region } from "@cartune/core/timing";
import type { TrackLength } from "../timeline/timeline.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { compareWrites } from "../verify/compare-writes.ts";
import type { Verdict } from "../verify/verdict.ts";
import type { Decoded, Driver, DriverTrack, Piece } from "./driver.ts";
import { lazy } from "./lazy.ts";
import { Performance } from "./performance/performance.ts";
import { lengthOf, timelineOf } from "./performance/timeline.ts";
import { flatImage } from "./scanning/rom.ts";

const VERIFIED_LOOPS = 2;

export function trackOf(
  { kind, memory, chips, start, play }: Piece,
  title: string,
  region: Region,
): UnnumberedTrack {
  return { kind, title, origin: "driver", region, image: flatImage(memory.bytes, chips), start, play };
}

export function driverTrack(driver: Driver, piece: Piece, title: string, region: Region): DriverTrack {
  const { memory, reading } = piece;
  const track = trackOf(piece, title, region);
  const found = { driver: driver.name, track };
  if (!reading)
    return { ...found, length: () => null, decode: () => null, verify: () => ({ type: "undecoded" }) };

  // A performance is large and quick to repeat, so only what the first pass showed is kept.
  const firstPass = lazy(() => {
    const { verdict, performance } = compareWrites(track, memory, reading, 1);
    return { outcome: verdict.type, length: lengthOf(performance, region) };
  });

  const length = (): TrackLength | null => {
    if (!driver.oftenEdited) return lengthOf(new Performance(reading, { isSketch: true }), region);
    return firstPass().outcome === "same" ? firstPass().length : null;
  };

  const decode = (): Decoded | null => {
    const { outcome } = firstPass();
    // In an edited driver, a difference or seeming damage may only mean that the format is another.
    if (driver.oftenEdited && outcome !== "same" && outcome !== "damaged") return null;
    const keyed = reading.score();
    const element = keyed.ids.get(reading.key);
    if (element === undefined) return null;
    const isTrusted = outcome === "same" || (outcome === "damaged" && !driver.oftenEdited);
    return {
      score: keyed.score,
      element,
      timeline: isTrusted ? timelineOf(new Performance(reading), keyed, region) : null,
    };
  };

  const verify = (): Verdict => compareWrites(track, memory, reading, VERIFIED_LOOPS).verdict;
  return { ...found, length: lazy(length), decode: lazy(decode), verify };
}
