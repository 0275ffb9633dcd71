import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import type { Nsf } from "@cartune/files/nsf/nsf";
import type { OpenedFile } from "@cartune/files/open-file";
import type { DriverTrack } from "../drivers/driver.ts";
import { findDriverTracks } from "../drivers/list.ts";
import { nsfTracks } from "../nsf/nsf-tracks.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { DriverTrackMatcher } from "./driver-track-matcher.ts";
import { Soundtrack } from "./soundtrack.ts";
import type { SoundtrackEntry } from "./soundtrack.ts";

export interface SoundtrackOptions {
  /** Overrides the region that the file states. */
  readonly region?: Region;
  /** Take notes and lengths from the register log even where there is a decoder. */
  readonly transcribe?: boolean;
  /** The album's title, where the file has none. */
  readonly title?: string;
  /** What an earlier search found in a cartridge with no known driver; it is then not searched again. */
  readonly ripped?: readonly UnnumberedTrack[];
  /** Hears how far a long search has come, from 0 to 1. */
  readonly onProgress?: (fraction: number, text: string) => void;
}

/** Lists the tunes and effects of a cartridge or an NSF. */
export function openSoundtrack(
  source: OpenedFile | Cartridge | Nsf,
  options: SoundtrackOptions = {},
): Soundtrack {
  const region = options.region ?? source.region;
  const content = !("kind" in source) ? source : source.kind === "nsf" ? source.nsf : source.cartridge;
  const nsf = "program" in content ? content : null;
  const driverTracks = findDriverTracks(
    "program" in content
      ? { type: "nsf", program: content.program }
      : { type: "cartridge", cartridge: content },
    region,
  );
  return new Soundtrack({
    nsf,
    title: nsf?.title || (options.title ?? ""),
    region,
    driver: driverTracks.at(0)?.driver ?? null,
    entries: nsf ? nsfEntries(nsf, region, driverTracks) : cartridgeEntries(driverTracks, options),
    transcribe: options.transcribe ?? false,
  });
}

/** An NSF's header says what its tracks are. A known driver only adds their scores. */
function nsfEntries(nsf: Nsf, region: Region, driverTracks: readonly DriverTrack[]): SoundtrackEntry[] {
  const matcher = new DriverTrackMatcher(driverTracks);
  return nsfTracks(nsf, region).map((track) => ({ track, findDriverTrack: () => matcher.find(track) }));
}

/** A known driver may play only a game's effects, so ripped tracks are wanted whenever it has no music. */
function cartridgeEntries(
  driverTracks: readonly DriverTrack[],
  options: SoundtrackOptions,
): SoundtrackEntry[] {
  const known = driverTracks.map((found) => ({ track: found.track, findDriverTrack: () => found }));
  if (known.some(({ track }) => track.kind === "music")) return known;
  const ripped = (options.ripped ?? []).filter(({ origin }) => origin !== "driver");
  return [...known, ...ripped.map((track) => ({ track, findDriverTrack: () => null }))].sort(
    (a, b) => Number(a.track.kind === "effect") - Number(b.track.kind === "effect"),
  );
}
