import { RegisterLogBuilder } from "./register-log.ts";
import type { RegisterLog } from "./register-log.ts";
import type { UnnumberedTrack } from "./track.ts";
import { TrackRunner } from "./track-runner.ts";

/** The writes of a track's start and of its first `frames` play calls. */
export function recordLog(track: UnnumberedTrack, frames: number): RegisterLog {
  const log = new RegisterLogBuilder();
  const runner = new TrackRunner(track, { onWrite: log.add });
  while (runner.frame < frames) runner.runFrame();
  return log.finish(frames);
}
