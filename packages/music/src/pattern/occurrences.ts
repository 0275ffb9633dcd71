import type { Element, ElementId, Score } from "../score/score.ts";
import { entriesOf } from "./pattern.ts";
import type { Entry, Pattern } from "./pattern.ts";

/** An entry and its place in a pattern. */
export interface Occurrence {
  /** An index into `Pattern.channels`. */
  readonly channel: number;
  readonly row: number;
  readonly entry: Entry;
}

/** Where a track plays an element, or a note that sounds with it, in order of time. */
export function occurrencesOf(pattern: Pattern, element: ElementId): Occurrence[] {
  const found: Occurrence[] = [];
  pattern.channels.forEach(({ cells }, channel) => {
    for (const [row, cell] of cells) {
      const entry = entriesOf(cell).find(
        (each) => each.element === element || each.note?.uses?.includes(element),
      );
      if (entry) found.push({ channel, row, entry });
    }
  });
  return found.sort((a, b) => a.row - b.row || a.channel - b.channel);
}

export function nearestOccurrence(occurrences: readonly Occurrence[], row: number): Occurrence | undefined {
  const distance = (occurrence: Occurrence): number => Math.abs(occurrence.row - row);
  return occurrences.reduce<Occurrence | undefined>(
    (best, each) => (best === undefined || distance(each) < distance(best) ? each : best),
    undefined,
  );
}

/** An element and all that it is a part of, the outermost last. */
export function lineageOf(score: Score, id: ElementId): Element[] {
  const element = score.elements[id];
  return element.parent === null ? [element] : [element, ...lineageOf(score, element.parent)];
}
