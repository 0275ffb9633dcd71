import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import type { Nsf } from "@cartune/files/nsf/nsf";
import type { OpenedFile } from "@cartune/files/open-file";
import type { DriverTrack } from "../drivers/driver.ts";
import { findDriverTracks } from "../drivers/list.ts";
import { nsfTracks } from "../nsf/nsf-tracks.ts";
import { namedTracks } from "../ripper/named-routines.ts";
import type { NamedRoutines } from "../ripper/named-routines.ts";
import { rip } from "../ripper/rip.ts";
import type { ProgressListener, RipOptions } from "../ripper/rip.ts";
import type { MemoryImage, UnnumberedTrack } from "../track/track.ts";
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
  /** Leave the known drivers out, so that a cartridge is searched as any other. */
  readonly rip?: boolean;
  /** Take a cartridge's tracks from these routines, and from nowhere else. */
  readonly routines?: NamedRoutines;
  /** What an earlier search found in a cartridge, which is then not searched again, and tunes kept since. */
  readonly ripped?: readonly UnnumberedTrack[];
  /** Hears how far a long search has come, from 0 to 1. */
  readonly onProgress?: ProgressListener;
}

/** Lists the tunes and effects of a cartridge or an NSF. */
export function openSoundtrack(
  source: OpenedFile | Cartridge | Nsf,
  options: SoundtrackOptions = {},
): Soundtrack {
  const region = options.region ?? source.region;
  const content = !("kind" in source) ? source : source.kind === "nsf" ? source.nsf : source.cartridge;
  const nsf = "program" in content ? content : null;
  if (nsf && options.routines) throw new CartuneError("An NSF names its own init and play routines.");
  const image: MemoryImage =
    "program" in content
      ? { type: "nsf", program: content.program }
      : { type: "cartridge", cartridge: content };
  const regionIsGuess = !options.region && "regionSource" in source && source.regionSource === "default";
  const scanned = options.rip || options.routines ? [] : findDriverTracks(image, region);
  const found = "program" in content ? [] : foundTracks(content, { region, regionIsGuess }, scanned, options);
  // The ripper lists effects too, so a driver that knew only those is left out.
  const driverTracks = found.some(({ origin }) => origin === "ripped") ? [] : scanned;
  return new Soundtrack({
    nsf,
    title: nsf?.title || (options.title ?? ""),
    region: found.at(0)?.region ?? region,
    driver: driverTracks.at(0)?.driver ?? null,
    entries: nsf ? nsfEntries(nsf, region, driverTracks) : cartridgeEntries(driverTracks, found),
    transcribe: options.transcribe ?? false,
  });
}

/** An NSF's header says what its tracks are. A known driver only adds their scores. */
function nsfEntries(nsf: Nsf, region: Region, driverTracks: readonly DriverTrack[]): SoundtrackEntry[] {
  const matcher = new DriverTrackMatcher(driverTracks);
  return nsfTracks(nsf, region).map((track) => ({ track, findDriverTrack: () => matcher.find(track) }));
}

/** A cartridge's tracks that no known driver gives. One may play only the effects, so no music means a search. */
function foundTracks(
  cartridge: Cartridge,
  timing: Omit<RipOptions, "onProgress">,
  scanned: readonly DriverTrack[],
  { routines, ripped, onProgress }: SoundtrackOptions,
): readonly UnnumberedTrack[] {
  if (routines) return namedTracks(cartridge, timing.region, routines);
  return (
    ripped ??
    (scanned.some(({ track }) => track.kind === "music") ? [] : rip(cartridge, { ...timing, onProgress }))
  );
}

function cartridgeEntries(
  driverTracks: readonly DriverTrack[],
  others: readonly UnnumberedTrack[],
): SoundtrackEntry[] {
  return [
    ...driverTracks.map((found) => ({ track: found.track, findDriverTrack: () => found })),
    ...others.map((track) => ({ track, findDriverTrack: () => null })),
  ];
}
