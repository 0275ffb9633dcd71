import type { ElementId, EventRole, Score } from "../score/score.ts";
import type { Note, Timeline } from "../timeline/timeline.ts";
import { countWhile } from "./count-while.ts";

/**
 * `voice` is an envelope or instrument that an earlier command chose, `shape` something heard in a
 * transcribed note, and `off` the place where such a note falls silent.
 */
export type EntryKind = EventRole | "voice" | "shape" | "off" | "section";

/** One word of a pattern. */
export interface Entry {
  readonly kind: EntryKind;
  readonly label: string;
  /** What it means, in plain words. */
  readonly text: string;
  /** The stored element that it stands for; null when transcribed. */
  readonly element: ElementId | null;
  /** The note that it starts or describes. */
  readonly note: Note | null;
  readonly damaged: boolean;
}

/** What one channel does on one row. */
export interface Cell {
  /** The note, rest or wait. */
  readonly head: Entry | null;
  /** Envelopes first, then commands in the order in which they are read. */
  readonly details: readonly Entry[];
  /** The sections that are entered here. */
  readonly sections: readonly Entry[];
}

export interface OrderStep {
  readonly row: number;
  readonly section: Entry;
}

export interface PatternChannel {
  readonly name: string;
  readonly pitched: boolean;
  readonly notes: readonly Note[];
  /** By row; rows on which nothing happens have none. */
  readonly cells: ReadonlyMap<number, Cell>;
  readonly order: readonly OrderStep[];
}

/** A timeline as a tracker shows it: a row for each tick and a column for each channel. */
export interface Pattern {
  readonly timeline: Timeline;
  readonly score: Score | null;
  readonly rows: number;
  readonly channels: readonly PatternChannel[];
}

/** A cell's entries from left to right. */
export function entriesOf(cell: Cell | undefined): readonly Entry[] {
  if (cell === undefined) return [];
  return [...(cell.head ? [cell.head] : []), ...cell.details, ...cell.sections];
}

/** The part of a section's label that tells it from the others: "12" of "Section 12". */
export function sectionTag({ label }: Entry): string {
  return label.slice(label.lastIndexOf(" ") + 1);
}

/** Whether a note starts on a row or lasts through it. */
export function soundsOnRow({ notes }: PatternChannel, row: number): boolean {
  const started = countWhile(notes, ({ tick }) => tick <= row);
  return started > 0 && row < notes[started - 1].tick + notes[started - 1].ticks;
}
