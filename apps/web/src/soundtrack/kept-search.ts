import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import type { MemoryImage, UnnumberedTrack } from "@cartune/music/track/track";

/** A track with no image where that is the cartridge itself. */
type KeptTrack = Omit<UnnumberedTrack, "image"> & { readonly image?: MemoryImage };

/** The stored result of searching one cartridge. A game may behave differently in each region. */
interface KeptSearch {
  readonly version: typeof VERSION;
  readonly regions: Partial<Record<Region, readonly KeptTrack[]>>;
}

const VERSION = 1;

function isKeptSearch(stored: unknown): stored is KeptSearch {
  const { version, regions } = (stored ?? {}) as Partial<Record<keyof KeptSearch, unknown>>;
  return version === VERSION && typeof regions === "object" && regions !== null;
}

function isTrack(kept: Partial<KeptTrack> | null): boolean {
  return typeof kept?.title === "string" && Array.isArray(kept.start) && Array.isArray(kept.play);
}

/** What an earlier search found; undefined if there was none, or its record cannot be used. */
export function keptTracks(
  stored: unknown,
  cartridge: Cartridge,
  region: Region,
): UnnumberedTrack[] | undefined {
  const tracks = isKeptSearch(stored) ? stored.regions[region] : undefined;
  if (!(tracks instanceof Array) || !tracks.every(isTrack)) return undefined;
  return tracks.map((track) => ({ image: { type: "cartridge", cartridge }, ...track }));
}

/** The record with one region's tracks replaced. */
export function withKeptTracks(
  stored: unknown,
  region: Region,
  tracks: readonly UnnumberedTrack[],
): KeptSearch {
  const kept = tracks.map(({ image, ...track }) =>
    image.type === "cartridge" ? track : { ...track, image },
  );
  return { version: VERSION, regions: { ...(isKeptSearch(stored) ? stored.regions : {}), [region]: kept } };
}
