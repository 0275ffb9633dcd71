import { recordLog } from "../../src/track/record-log.ts";
import { forEachWrite } from "../../src/track/register-log.ts";
import type { UnnumberedTrack } from "../../src/track/track.ts";
import { NOTE_FRAMES } from "./driver.ts";

/** The period of the first pulse in the middle of each of a track's first notes. */
export function melodyIn(track: UnnumberedTrack, notes = 16) {
  const periods = new Array<number>(notes * NOTE_FRAMES + 1).fill(0);
  let period = 0;
  forEachWrite(recordLog(track, notes * NOTE_FRAMES), (frame, _cycle, address, value) => {
    if (address === 0x4002) period = (period & 0xff00) | value;
    if (address === 0x4003) period = (period & 0xff) | ((value & 7) << 8);
    periods.fill(period, frame);
  });
  return periods.filter((_, frame) => frame % NOTE_FRAMES === NOTE_FRAMES / 2);
}
