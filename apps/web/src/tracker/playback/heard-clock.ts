import { clamp } from "@cartune/core/clamp";
import type { PcmProgress } from "../../sound/pcm-messages.ts";

type OutputClock = Pick<AudioContext, "currentTime" | "baseLatency" | "outputLatency" | "getOutputTimestamp">;

/** The context's time of the sample that is leaving the loudspeaker at `now`, a `performance.now()`. */
export function heardContextTime(context: OutputClock, now: number): number {
  const { contextTime, performanceTime } = context.getOutputTimestamp();
  // The stamp is zero until the device has taken its first block.
  if (!contextTime || !performanceTime)
    return context.currentTime - context.baseLatency - (context.outputLatency || 0);
  return Math.min(context.currentTime, contextTime + (now - performanceTime) / 1000);
}

/** How many of a queue's samples have been heard by a context time. */
export function samplesHeard(progress: PcmProgress, contextTime: number, sampleRate: number): number {
  const samples = progress.played + (contextTime - progress.time) * sampleRate;
  return clamp(samples, 0, progress.played + progress.queued);
}
