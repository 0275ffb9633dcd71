import type { Entry, PatternChannel } from "./pattern.ts";

/** In characters, each with the space after it. */
export const HEAD_WIDTH = 4;

/** The characters that a channel's note lengths take, with a space. */
export function lengthWidth({ notes }: PatternChannel): number {
  return String(notes.reduce((longest, { ticks }) => Math.max(longest, ticks), 10)).length + 1;
}

export function entriesWidth(entries: readonly Entry[]): number {
  return entries.reduce((width, { label }) => width + label.length + 1, 0);
}

/** The width that holds the details of all but the most crowded tenth of a channel's cells. */
export function usualDetailsWidth({ cells }: PatternChannel): number {
  const widths = Array.from(cells.values(), ({ details }) => entriesWidth(details)).sort((a, b) => a - b);
  return widths.at(Math.floor(widths.length * 0.9)) ?? 0;
}

/** How many of the first entries fit in a width. */
export function countFitting(entries: readonly Entry[], width: number): number {
  let left = width;
  const firstOver = entries.findIndex(({ label }) => (left -= label.length + 1) < 0);
  return firstOver < 0 ? entries.length : firstOver;
}
