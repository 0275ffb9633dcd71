import { hexDigits } from "@cartune/core/hex";
import type { Element, ElementId, Score } from "@cartune/music/score/score";
import type { Timeline } from "@cartune/music/timeline/timeline";

/** Fields are picked one by one, because each one printed is a promise and the models inside are not. */
export function inspectJson(timeline: Timeline, stored: { score: Score; element: ElementId } | null): object {
  return {
    source: timeline.source,
    channels: timeline.channels.map(({ name, notes }) => ({
      name,
      notes: notes.map(({ frame, period, midi }) => ({ frame, period, midi })),
    })),
    score: stored && {
      driver: stored.score.driver,
      track: stored.element,
      elements: stored.score.elements.map(elementJson),
      problems: stored.score.problems.map(({ element, bank, address, text }) => ({
        element,
        bank,
        address,
        text,
      })),
    },
  };
}

function elementJson(element: Element): object {
  const { id, kind, label, text, bank, address, parent, target } = element;
  const bytes = element.bytes.map((byte) => hexDigits(byte)).join("");
  const common = { id, kind, label, text, bank, address, bytes, parent, target };
  if (element.kind === "field") return { ...common, value: element.value };
  if (element.kind === "envelope") return { ...common, values: element.values, loop: element.loop };
  return common;
}
