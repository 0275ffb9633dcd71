import { CHANNEL_NAMES, TRIANGLE } from "./performance/registers.ts";

/** A kind of channel. The same bytes mean different things to each. */
export type Voice = "pulse" | "triangle" | "noise" | "dmc";

export function voiceOf(channel: number): Voice {
  return channel < TRIANGLE ? "pulse" : (CHANNEL_NAMES[channel] as Voice);
}
