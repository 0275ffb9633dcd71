import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import { noteName, pulseMidi, triangleMidi } from "../timeline/pitch.ts";
import { PERIOD_MASK } from "./performance/registers.ts";

/** The nearest note to a period, such as `C#4`. */
export function nameOfPeriod(period: number, isTriangle: boolean, region: Region): string {
  const midiOf = isTriangle ? triangleMidi : pulseMidi;
  return noteName(Math.round(midiOf(period & PERIOD_MASK, TIMINGS[region].cpuHz)));
}

export function describePeriod(period: number, region: Region): string {
  const [pulse, triangle] = [false, true].map((isTriangle) => nameOfPeriod(period, isTriangle, region));
  return `Period ${period & PERIOD_MASK}: ${pulse} on a pulse, ${triangle} on the triangle`;
}
