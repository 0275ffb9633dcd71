import type { Element, ElementId, Envelope, Score } from "@cartune/music/score/score";

export interface RelatedGroup {
  readonly title: string;
  readonly elements: readonly Element[];
}

/** What an element is made of, points at and is used by. Empty groups are left out. */
export function relatedGroups(
  score: Score,
  element: Element,
  noteUses: readonly ElementId[] = [],
): RelatedGroup[] {
  const groups: [title: string, ids: readonly (ElementId | null)[]][] = [
    ["Sounds with", noteUses],
    ["Points at", [element.target]],
    ["Order lists", element.kind === "tune" ? element.channels.map(({ order }) => order) : []],
    ["Envelopes", element.kind === "instrument" ? element.envelopes : []],
    ["Sections", element.kind === "order" ? element.sections : []],
    ["Events", element.kind === "section" ? element.events : []],
    ["Used by", "uses" in element ? element.uses : []],
    ["Fields", "fields" in element ? element.fields : []],
  ];
  return groups
    .map(([title, ids]) => ({
      title,
      elements: ids.flatMap((id) => (id === null ? [] : [score.elements[id]])),
    }))
    .filter(({ elements }) => elements.length > 0);
}

/** An envelope itself, or those of an instrument's that change its sound. */
export function audibleEnvelopes(score: Score, element: Element): Envelope[] {
  if (element.kind !== "instrument") return element.kind === "envelope" ? [element] : [];
  return element.envelopes
    .map((id) => score.elements[id])
    .filter((part) => part.kind === "envelope")
    .filter(({ quantity, values }) => quantity === "volume" || values.some((value) => value !== 0));
}
