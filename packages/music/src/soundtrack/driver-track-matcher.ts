import { CartuneError } from "@cartune/core/error";
import type { DriverTrack } from "../drivers/driver.ts";
import { recordLog } from "../track/record-log.ts";
import { forEachWrite } from "../track/register-log.ts";
import { frameRate } from "../track/track.ts";
import type { UnnumberedTrack } from "../track/track.ts";

/** The first round rules most tracks out cheaply, the second confirms, and the third parts tunes that begin alike. */
const COMPARED_FRAMES = [100, 1000, 10_000];
/** Play rates this close are the same rate, rounded for a header. */
const RATE_TOLERANCE = 0.0005;

/** Finds which of a driver's tracks an NSF's track is, by their writes. */
export class DriverTrackMatcher {
  private readonly driverTracks: readonly DriverTrack[];
  private readonly openings = new Map<DriverTrack, (string | null)[]>();

  constructor(driverTracks: readonly DriverTrack[]) {
    this.driverTracks = driverTracks;
  }

  find(track: UnnumberedTrack): DriverTrack | null {
    let candidates = this.driverTracks.filter(
      (candidate) => Math.abs(frameRate(candidate.track) / frameRate(track) - 1) < RATE_TOLERANCE,
    );
    for (const [round, frames] of COMPARED_FRAMES.entries()) {
      if (candidates.length === 0) return null;
      const opening = describeOpening(track, frames);
      candidates = candidates.filter(
        (candidate) => opening !== null && this.opening(candidate, round) === opening,
      );
      if (candidates.length === 1 && round > 0) break;
    }
    return candidates.at(0) ?? null;
  }

  private opening(driverTrack: DriverTrack, round: number): string | null {
    const openings = this.openings.get(driverTrack) ?? [];
    this.openings.set(driverTrack, openings);
    return (openings[round] ??= describeOpening(driverTrack.track, COMPARED_FRAMES[round]));
  }
}

/** The play calls' writes as text, or null if the track does not play. Two ways to start may differ. */
function describeOpening(track: UnnumberedTrack, frames: number): string | null {
  try {
    let text = "";
    forEachWrite(recordLog(track, frames), (frame, _cycle, address, value) => {
      if (frame > 0) text += String.fromCharCode(frame, address, value);
    });
    return text;
  } catch (error) {
    if (error instanceof CartuneError) return null;
    throw error;
  }
}
