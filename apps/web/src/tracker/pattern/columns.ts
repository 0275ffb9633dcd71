import { clamp } from "@cartune/core/clamp";
import {
  countFitting,
  entriesWidth,
  HEAD_WIDTH,
  lengthWidth,
  usualDetailsWidth,
} from "@cartune/music/pattern/cell-width";
import { sectionTag } from "@cartune/music/pattern/pattern";
import type { Cell, Entry, Pattern } from "@cartune/music/pattern/pattern";

/** A channel's column, in characters. */
export interface Column {
  readonly width: number;
  readonly lengthWidth: number;
}

export const ROW_NUMBER_WIDTH = 6;
/** The bar that shows a sounding note, and a margin. */
const EDGE_WIDTH = 1;
const NARROWEST = 11;
const WIDEST = 44;
/** Below this, seeing four channels at once matters more than their details. */
const PHONE_WIDTH = 60;
/** Holds "+3". */
const MORE_WIDTH = 2;
/** What is not heard to happen on a row. In a crowded cell it gives way, the last kind first. */
const UNCOUNTED_KINDS = ["voice", "shape", "flow"];

/**
 * Shares the width of the view among the channels. Where there are too many to share it, each gets what its
 * usual cell needs and the view scrolls.
 */
export function layOutColumns({ channels }: Pattern, viewWidth: number): Column[] {
  const room = viewWidth - ROW_NUMBER_WIDTH;
  const lengthWidths = channels.map(lengthWidth);
  const wanted = channels.map((channel, index) => {
    const width = EDGE_WIDTH + HEAD_WIDTH + lengthWidths[index] + usualDetailsWidth(channel);
    return channel.cells.size === 0 ? NARROWEST : clamp(width, NARROWEST + 1, WIDEST);
  });
  const spare = room - wanted.reduce((sum, width) => sum + width, 0);
  const playing = channels.filter(({ cells }) => cells.size > 0).length;
  const slack = wanted.reduce((sum, width) => sum + width - NARROWEST, 0);

  const widthOf = (index: number): number => {
    const width = wanted[index];
    if (spare >= 0)
      return channels[index].cells.size === 0 ? width : Math.min(WIDEST, width + spare / playing);
    if (slack + spare >= 0) return width + (spare * (width - NARROWEST)) / slack;
    return viewWidth < PHONE_WIDTH ? NARROWEST : width;
  };
  return channels.map((_, index) => ({ width: widthOf(index), lengthWidth: lengthWidths[index] }));
}

/** The details of a cell that fit its column, and the events that do not. A selected entry always shows. */
export function fitDetails(
  cell: Cell,
  column: Column,
  selected: Entry | null,
): { shown: readonly Entry[]; hidden: readonly Entry[] } {
  const section = cell.sections.at(-1);
  const tagWidth = section ? sectionTag(section).length + 1 : 0;
  const room = column.width - EDGE_WIDTH - HEAD_WIDTH - column.lengthWidth - tagWidth;
  if (entriesWidth(cell.details) <= Math.max(0, room)) return { shown: cell.details, hidden: [] };

  const isEvent = ({ kind }: Entry): boolean => !UNCOUNTED_KINDS.includes(kind);
  const rank = (entry: Entry): number =>
    entry === selected ? 0 : entry.damaged ? 1 : 3 + UNCOUNTED_KINDS.indexOf(entry.kind);
  const ranked = cell.details.toSorted((a, b) => rank(a) - rank(b));
  const hidesEvents = ranked.slice(countFitting(ranked, room)).some(isEvent);
  const count = countFitting(ranked, hidesEvents ? room - MORE_WIDTH : room);
  const kept = ranked.slice(0, Math.max(count, rank(ranked[0]) < 2 ? 1 : 0));
  return {
    shown: cell.details.filter((entry) => kept.includes(entry)),
    hidden: cell.details.filter((entry) => isEvent(entry) && !kept.includes(entry)),
  };
}
