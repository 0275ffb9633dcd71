import type { Region } from "@cartune/core/timing";
import type { TrackLength } from "../timeline/timeline.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { compareWrites } from "../verify/compare-writes.ts";
import type { Verdict } from "../verify/verdict.ts";
import type { Decoded, Driver, DriverTrack, Piece, Reading } from "./driver.ts";
import { lazy } from "./lazy.ts";
import { Performance } from "./performance/performance.ts";
import { lengthOf, timelineOf } from "./performance/timeline.ts";
import { flatImage } from "./scanning/rom.ts";

const VERIFIED_LOOPS = 2;

export function driverTrack(driver: Driver, piece: Piece, title: string, region: Region): DriverTrack {
  const { kind, memory, start, play, reading } = piece;
  const image = flatImage(memory.bytes, piece.chips);
  const track: UnnumberedTrack = { kind, title, origin: "driver", region, image, start, play };
  const found = { driver: driver.name, track };
  if (!reading)
    return { ...found, length: () => null, decode: () => null, verify: () => ({ type: "undecoded" }) };

  // A performance holds every write of the piece, so each is dropped after use.
  const compare = (performance: Performance, loops: number): Verdict => {
    const frames = performance.playLoops(loops);
    return compareWrites(track, memory, performance.stage, frames);
  };
  let firstPass: Verdict["type"] | undefined;
  const check = (performance: Performance): Verdict["type"] => (firstPass ??= compare(performance, 1).type);

  const length = (): TrackLength | null => {
    const performance = new Performance(reading);
    return !driver.oftenEdited || check(performance) === "same" ? lengthOf(performance, region) : null;
  };

  const decode = ({ score: keyedScore, key }: Reading): Decoded | null => {
    const performance = new Performance(reading);
    const verdict = check(performance);
    const { score, ids } = keyedScore();
    const element = ids.get(key);
    if (element === undefined) return null;
    if (verdict === "same" || (verdict === "damaged" && !driver.oftenEdited))
      return { score, element, timeline: timelineOf(performance, keyedScore(), region) };
    return verdict === "damaged" || !driver.oftenEdited ? { score, element, timeline: null } : null;
  };

  return {
    ...found,
    length: lazy(length),
    decode: lazy(() => decode(reading)),
    verify: () => compare(new Performance(reading), VERIFIED_LOOPS),
  };
}
