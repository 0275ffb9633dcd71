import type { Region } from "@cartune/core/timing";
import type { Header } from "./header.ts";

/** What decided a cartridge's region, from the strongest to the weakest. */
export type RegionSource = "choice" | "header" | "content" | "name" | "default";

export interface RegionDecision {
  readonly region: Region;
  readonly source: RegionSource;
}

export interface RegionEvidence {
  readonly choice?: Region;
  readonly header: Header;
  /** The region of a game that was recognised by its content. */
  readonly known: Region | null;
  /** The file's name, then that of the archive that it came in. */
  readonly names: readonly string[];
}

/** Whole tags, in lower case, as the GoodNES, No-Intro and TOSEC sets write them. */
const TAGS: Readonly<Record<Region, RegExp>> = {
  ntsc: /^(u|j|ju|uj|ue|jue|w|us|jp|usa|japan|world|canada|korea|brazil|ntsc(-[uj])?|(us|jp)-\w\w|eu-(us|jp))$/,
  pal: /^(e|a|f|g|i|s|sw|uk|eu|eur|europe|australia|france|germany|italy|spain|sweden|scandinavia|netherlands|united kingdom|pal(-[ab])?)$/,
  dendy: /^dendy$/,
};

export function decideRegion({ choice, header, known, names }: RegionEvidence): RegionDecision {
  if (choice) return { region: choice, source: "choice" };
  if (header.format === "nes2" && header.region) return { region: header.region, source: "header" };
  if (known) return { region: known, source: "content" };
  if (header.region) return { region: header.region, source: "header" };
  const tagged = names.map(regionOfName).find((region) => region !== null);
  return tagged ? { region: tagged, source: "name" } : { region: "ntsc", source: "default" };
}

/** Reads tags such as (E) or (Europe). A release for both systems, such as (USA, Europe), is NTSC. */
function regionOfName(name: string): Region | null {
  const lowerCase = name.toLowerCase();
  // In square brackets most single letters describe the dump: [a] is an alternative, not Australia.
  const groups = [...lowerCase.matchAll(/\(([^()]*)\)|\[([^[\]]{3,}|[euj])\]/g)];
  const tags = groups.flatMap((group) => (group[1] ?? group[2]).split(",").map((tag) => tag.trim()));
  const regions: readonly Region[] = ["dendy", "ntsc", "pal"];
  return regions.find((region) => tags.some((tag) => TAGS[region].test(tag))) ?? null;
}
