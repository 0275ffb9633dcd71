import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import type { TrackLength } from "../timeline/timeline.ts";
import { recordLog } from "../track/record-log.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { compareWrites } from "../verify/compare-writes.ts";
import type { Verdict } from "../verify/verdict.ts";
import type { Decoded, Driver, DriverTrack, Piece } from "./driver.ts";
import { lazy } from "../lazy.ts";
import { Performance } from "./performance/performance.ts";
import { lengthOf, timelineOf } from "./performance/timeline.ts";
import { flatImage } from "./scanning/rom.ts";

const VERIFIED_LOOPS = 2;
/** A driver that is seldom edited is believed once its code has agreed for this long. */
const SPOT_CHECK_FRAMES = 1500;

export function trackOf(
  { kind, memory, chips, start, play }: Piece,
  title: string,
  region: Region,
): UnnumberedTrack {
  return { kind, title, origin: "driver", region, image: flatImage(memory.bytes, chips), start, play };
}

/** Code that hangs or jams confirms the damage that a decoder saw, and leaves nothing to transcribe. */
function crashes(track: UnnumberedTrack, frames: number): boolean {
  try {
    recordLog(track, frames);
    return false;
  } catch (error) {
    if (error instanceof CartuneError) return true;
    throw error;
  }
}

export function driverTrack(driver: Driver, piece: Piece, title: string, region: Region): DriverTrack {
  const { memory, reading } = piece;
  const track = trackOf(piece, title, region);
  const found = { driver: driver.name, track };
  if (!reading)
    return { ...found, length: () => null, decode: () => null, verify: () => ({ type: "undecoded" }) };

  const check = (): ReturnType<typeof compareWrites> =>
    compareWrites(track, memory, reading, 1, driver.oftenEdited ? Infinity : SPOT_CHECK_FRAMES);

  const length = (): TrackLength | null => {
    if (!driver.oftenEdited) return lengthOf(new Performance(reading, { isSketch: true }), region);
    const { verdict, performance } = check();
    return verdict.type === "same" ? lengthOf(performance, region) : null;
  };

  const decode = (): Decoded | null => {
    const { verdict, performance } = check();
    const outcome = verdict.type;
    // In an edited driver, a difference or seeming damage may only mean that the format is another.
    if (driver.oftenEdited && outcome !== "same" && outcome !== "damaged") return null;
    const keyed = reading.score();
    const element = keyed.ids.get(reading.key);
    if (element === undefined) return null;
    const isTrusted =
      outcome === "same" ||
      (outcome === "damaged" && (!driver.oftenEdited || crashes(track, performance.form.frames)));
    return {
      score: keyed.score,
      element,
      timeline: isTrusted ? timelineOf(performance, keyed, region) : null,
    };
  };

  const verify = (): Verdict => compareWrites(track, memory, reading, VERIFIED_LOOPS).verdict;
  return { ...found, length: lazy(length), decode: lazy(decode), verify };
}
