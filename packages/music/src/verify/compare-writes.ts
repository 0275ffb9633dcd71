import { CartuneError } from "@cartune/core/error";
import type { Reading } from "../drivers/driver.ts";
import { Performance } from "../drivers/performance/performance.ts";
import { CHANNEL_NAMES, channelOf } from "../drivers/performance/registers.ts";
import type { Stage } from "../drivers/performance/stage.ts";
import type { SoundMemory } from "../drivers/scanning/sound-memory.ts";
import type { Place } from "../score/score.ts";
import { RegisterLogBuilder } from "../track/register-log.ts";
import type { RegisterLog } from "../track/register-log.ts";
import { TrackRunner } from "../track/track-runner.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import type { RegisterWrite, Verdict } from "./verdict.ts";

type Mismatch = { frame: number; sequencer: RegisterWrite | null; code: RegisterWrite | null };

/** Stops at the first frame that differs, so a wrong guess at a format costs little. */
function firstMismatch(track: UnnumberedTrack, log: RegisterLog, lastFrame: number): Mismatch | number {
  const { frameStarts, addresses, values } = log;
  const expected = (frame: number, index: number): RegisterWrite | null =>
    index < frameStarts[frame + 1] ? { address: addresses[index], value: values[index] } : null;
  let index = frameStarts[1];
  let mismatch: Mismatch | undefined;
  const onWrite = (frame: number, _cycle: number, address: number, value: number): void => {
    if (frame === 0 || mismatch) return;
    if (index < frameStarts[frame + 1] && addresses[index] === address && values[index] === value) index++;
    else mismatch = { frame, sequencer: expected(frame, index), code: { address, value } };
  };
  const runner = new TrackRunner(track, { onWrite });
  while (!mismatch && runner.frame < lastFrame) {
    runner.runFrame();
    const { frame } = runner;
    if (frame > 0 && index < frameStarts[frame + 1])
      mismatch ??= { frame, sequencer: expected(frame, index), code: null };
  }
  return mismatch ?? index - frameStarts[1];
}

function judge(
  track: UnnumberedTrack,
  memory: SoundMemory,
  stage: Stage,
  log: RegisterLog,
  frames: number,
): Verdict {
  const placeOf = (address: number): Place => ({ bank: memory.bankOf(address), address });
  const fault = stage.fault && stage.fault.frame <= frames ? stage.fault : null;
  let result: Mismatch | number;
  try {
    result = firstMismatch(track, log, fault ? fault.frame - 1 : frames);
  } catch (error) {
    if (error instanceof CartuneError) return { type: "crashed", text: error.message };
    throw error;
  }
  if (typeof result !== "number") {
    const { frame } = result;
    const channel = channelOf((result.sequencer ?? result.code)?.address ?? 0);
    const read =
      channel === null ? undefined : stage.parts[channel].reads.findLast((read) => read.frame <= frame);
    const source = read ? placeOf(read.address) : null;
    return {
      type: "different",
      ...result,
      channel: channel === null ? null : CHANNEL_NAMES[channel],
      source,
    };
  }
  if (!fault) return { type: "same", frames, writes: result };
  const { frame, channel, address, text } = fault;
  return { type: "damaged", frame, channel: CHANNEL_NAMES[channel], source: placeOf(address), text };
}

/** Performs a piece for its intro and some loops, and runs the track's own code against the writes up to `lastFrame`. */
export function compareWrites(
  track: UnnumberedTrack,
  memory: SoundMemory,
  reading: Reading,
  loops: number,
  lastFrame = Infinity,
): { verdict: Verdict; performance: Performance } {
  const log = new RegisterLogBuilder();
  const performance = new Performance(reading, { log });
  const frames = Math.min(performance.playLoops(loops), lastFrame);
  const { stage } = performance;
  return { verdict: judge(track, memory, stage, log.finish(stage.frame), frames), performance };
}
