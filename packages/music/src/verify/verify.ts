import { hexAddress, hexByte } from "@cartune/core/hex";
import type { DriverTrack } from "../drivers/driver.ts";
import { counted } from "../score/notation.ts";
import type { Place } from "../score/score.ts";
import type { Track } from "../track/track.ts";
import type { RegisterWrite, Verdict } from "./verdict.ts";

export interface TrackReport {
  readonly track: Track;
  readonly verdict: Verdict;
  readonly passed: boolean;
  /** One line, without the track's number or title. */
  readonly text: string;
}

/** The part of a soundtrack that verification needs. */
export interface VerifiableSoundtrack {
  readonly tracks: readonly Track[];
  driverTrack(number: number): DriverTrack | null;
}

function describeWrite(write: RegisterWrite | null): string {
  return write ? `${hexByte(write.value)} to ${hexAddress(write.address)}` : "nothing more";
}

function describeMoment(frame: number, channel: string | null, source: Place | null): string {
  const byte = source && `source byte ${hexAddress(source.address)} in bank ${source.bank}`;
  return [`frame ${frame}`, channel, byte].filter(Boolean).join(", ");
}

export function describeVerdict(verdict: Verdict): string {
  switch (verdict.type) {
    case "same":
      return `${counted(verdict.writes, "write")} in ${counted(verdict.frames, "frame")} agree`;
    case "different": {
      const { frame, channel, source, sequencer, code } = verdict;
      const writes = `the decoder writes ${describeWrite(sequencer)}, the cartridge ${describeWrite(code)}`;
      return `differs at ${describeMoment(frame, channel, source)}: ${writes}`;
    }
    case "damaged":
      return `damaged at ${describeMoment(verdict.frame, verdict.channel, verdict.source)}: ${verdict.text}`;
    case "crashed":
      return `the cartridge's code failed: ${verdict.text}`;
    case "undecoded":
      return "no decoder reads this build of the driver";
  }
}

/**
 * Checks each decoded track's sequencer against the cartridge's own code, write for write, over the
 * intro and two loops. Tracks that no driver found are left out.
 */
export function* verifySoundtrack(soundtrack: VerifiableSoundtrack): Generator<TrackReport> {
  for (const track of soundtrack.tracks) {
    const verdict = soundtrack.driverTrack(track.number)?.verify();
    if (verdict) yield { track, verdict, passed: verdict.type === "same", text: describeVerdict(verdict) };
  }
}
