import { CartuneError } from "@cartune/core/error";
import { CHANNEL_NAMES, channelOf } from "../drivers/performance/registers.ts";
import type { Stage } from "../drivers/performance/stage.ts";
import type { SoundMemory } from "../drivers/scanning/sound-memory.ts";
import type { Place } from "../score/score.ts";
import { TrackPlayer } from "../track/track-player.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import type { RegisterWrite, Verdict } from "./verdict.ts";

type Mismatch = { frame: number; sequencer: RegisterWrite | null; code: RegisterWrite | null };

/** Stops at the first frame that differs, so a wrong guess at a format costs little. */
function firstMismatch(track: UnnumberedTrack, stage: Stage, lastFrame: number): Mismatch | number {
  const { frameStarts, addresses, values } = stage.log.finish(stage.frame);
  const expected = (frame: number, index: number): RegisterWrite | null =>
    index < frameStarts[frame + 1] ? { address: addresses[index], value: values[index] } : null;
  let index = frameStarts[1];
  let mismatch: Mismatch | undefined;
  const onWrite = (frame: number, _cycle: number, address: number, value: number): void => {
    if (frame === 0 || mismatch) return;
    if (index < frameStarts[frame + 1] && addresses[index] === address && values[index] === value) index++;
    else mismatch = { frame, sequencer: expected(frame, index), code: { address, value } };
  };
  const player = new TrackPlayer(track, { sampleRate: 0, onWrite });
  while (!mismatch && player.frame < lastFrame) {
    player.runFrame();
    const { frame } = player;
    if (frame > 0 && index < frameStarts[frame + 1])
      mismatch ??= { frame, sequencer: expected(frame, index), code: null };
  }
  return mismatch ?? index - frameStarts[1];
}

/** Runs a track's own code up to a frame, against the writes that a sequencer left on a stage. */
export function compareWrites(
  track: UnnumberedTrack,
  memory: SoundMemory,
  stage: Stage,
  frames: number,
): Verdict {
  const placeOf = (address: number): Place => ({ bank: memory.bankOf(address), address });
  const fault = stage.fault && stage.fault.frame <= frames ? stage.fault : null;
  let result: Mismatch | number;
  try {
    result = firstMismatch(track, stage, fault ? fault.frame - 1 : frames);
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
