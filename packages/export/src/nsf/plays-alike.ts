import { CartuneError } from "@cartune/core/error";
import { recordLog } from "@cartune/music/track/record-log";
import type { RegisterLog } from "@cartune/music/track/register-log";
import type { UnnumberedTrack } from "@cartune/music/track/track";

/** Whether `copy` makes the writes of `original` in each play call. Its start may add some of its own. */
export function playsAlike(original: UnnumberedTrack, copy: UnnumberedTrack, frames: number): boolean {
  const expected = recordLog(original, frames);
  try {
    return sameWrites(expected, recordLog(copy, frames));
  } catch (error) {
    if (error instanceof CartuneError) return false;
    throw error;
  }
}

function sameWrites(a: RegisterLog, b: RegisterLog): boolean {
  const shift = b.frameStarts[1] - a.frameStarts[1];
  const isPlayed = (index: number): boolean => index >= a.frameStarts[1];
  return (
    a.frameStarts.every((start, frame) => frame === 0 || b.frameStarts[frame] === start + shift) &&
    a.values.every(
      (value, index) =>
        !isPlayed(index) ||
        (b.values[index + shift] === value && b.addresses[index + shift] === a.addresses[index]),
    )
  );
}
