import assert from "node:assert/strict";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { verifySoundtrack } from "@cartune/music/verify/verify";

/** Fails unless every track is decoded and its sequencer makes the writes of the cartridge's code. */
export function assertVerifies(soundtrack: Soundtrack): string {
  const reports = [...verifySoundtrack(soundtrack)];
  assert.ok(
    reports.length > 0 && reports.length === soundtrack.tracks.length,
    "Not every track has a decoder",
  );
  for (const { track, passed, text } of reports) assert.ok(passed, `Track ${track.number}: ${text}`);
  const writes = reports.reduce(
    (sum, { verdict }) => sum + (verdict.type === "same" ? verdict.writes : 0),
    0,
  );
  return `${reports.length} tracks, ${writes} writes`;
}
