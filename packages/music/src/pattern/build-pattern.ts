import type { ElementId, Score } from "../score/score.ts";
import type { Note, Timeline, TimelineChannel } from "../timeline/timeline.ts";
import { describeNote, noteLabel, noteShapes } from "./note-words.ts";
import type { Entry, EntryKind, Pattern, PatternChannel } from "./pattern.ts";

const REST_LABEL = "---";
const WAIT_LABEL = " : ";

interface DraftCell {
  head: Entry | null;
  details: Entry[];
  sections: Entry[];
}

/** `score` is the one that a decoded timeline's element ids point into. */
export function buildPattern(timeline: Timeline, score: Score | null): Pattern {
  const rows = timeline.tickFrames.length - 1;
  const channels = timeline.channels.map((channel) =>
    score !== null && timeline.source === "decoded"
      ? decodedChannel(channel, new ScoreEntries(score))
      : transcribedChannel(channel, rows),
  );
  return { timeline, score, rows, channels };
}

function decodedChannel(channel: TimelineChannel, entries: ScoreEntries): PatternChannel {
  const cells = new Map<number, DraftCell>();
  for (const note of channel.notes) place(cellAt(cells, note.tick), entries.note(note, channel));
  for (const { tick, element } of channel.commands) place(cellAt(cells, tick), entries.event(element));
  for (const cell of cells.values())
    cell.details = entries.withVoices(cell.head?.note?.uses ?? [], cell.details);

  const order = channel.sections.map(({ tick, element }) => ({
    row: tick,
    section: entries.element(element, "section"),
  }));
  for (const { row, section } of order) cellAt(cells, row).sections.push(section);
  return { name: channel.name, pitched: channel.pitched, notes: channel.notes, cells, order };
}

function transcribedChannel(channel: TimelineChannel, rows: number): PatternChannel {
  const cells = new Map<number, DraftCell>();
  const heard = { element: null, damaged: false };
  for (const note of channel.notes) {
    const cell = cellAt(cells, note.tick);
    if (cell.head === null)
      cell.details = noteShapes(note, channel).map((shape) => ({ ...heard, ...shape, kind: "shape", note }));
    place(cell, {
      ...heard,
      kind: "note",
      label: noteLabel(note, channel),
      text: describeNote(note, channel),
      note,
    });
  }
  const off: Entry = { ...heard, kind: "off", label: REST_LABEL, text: "The note ends", note: null };
  for (const { tick, ticks } of channel.notes)
    if (tick + ticks < rows) cellAt(cells, tick + ticks).head ??= off;
  return { name: channel.name, pitched: channel.pitched, notes: channel.notes, cells, order: [] };
}

function cellAt(cells: Map<number, DraftCell>, row: number): DraftCell {
  const cell = cells.get(row) ?? { head: null, details: [], sections: [] };
  cells.set(row, cell);
  return cell;
}

function place(cell: DraftCell, entry: Entry): void {
  if (cell.head === null && ["note", "rest", "wait"].includes(entry.kind)) cell.head = entry;
  else cell.details.push(entry);
}

/** Turns a score's elements into entries. */
class ScoreEntries {
  readonly #score: Score;
  readonly #problems: ReadonlyMap<ElementId, string>;

  constructor(score: Score) {
    this.#score = score;
    this.#problems = new Map(score.problems.map(({ element, text }) => [element, text]));
  }

  element(id: ElementId, kind: EntryKind, ownText?: string): Entry {
    const { label, text } = this.#score.elements[id];
    const problem = this.#problems.get(id);
    const words = (ownText ?? text) + (problem === undefined ? "" : `\nDamaged: ${problem}`);
    return { kind, label, text: words, element: id, note: null, damaged: problem !== undefined };
  }

  event(id: ElementId): Entry {
    const event = this.#score.elements[id];
    const entry = this.element(id, event.kind === "event" ? event.role : "command");
    if (entry.kind === "rest") return { ...entry, label: REST_LABEL };
    return entry.kind === "wait" ? { ...entry, label: WAIT_LABEL } : entry;
  }

  note(note: Note, channel: TimelineChannel): Entry {
    const voices = (note.uses ?? []).map((id) => this.#score.elements[id].text);
    const text = [describeNote(note, channel), ...voices].join("\n");
    const heard = { kind: "note", label: noteLabel(note, channel), note } as const;
    if (note.element === undefined) return { ...heard, text, element: null, damaged: false };
    return { ...this.element(note.element, "note", text), ...heard };
  }

  /** Puts what a note sounds with before its commands. A command that chooses it just now takes its place. */
  withVoices(uses: readonly ElementId[], commands: readonly Entry[]): Entry[] {
    const { elements } = this.#score;
    const instruments = uses.filter((id) => elements[id].kind === "instrument");
    const voices = (instruments.length > 0 ? instruments : uses).map(
      (id) =>
        commands.findLast(({ element }) => element !== null && elements[element].target === id) ??
        this.#voice(id),
    );
    return [...voices, ...commands.filter((command) => !voices.includes(command))];
  }

  /** Goes by the label of the commands that choose it, or else as "v3" for "Volume envelope 3". */
  #voice(id: ElementId): Entry {
    const { elements } = this.#score;
    const voice = elements[id];
    const chooser = "uses" in voice ? voice.uses.find((use) => elements[use].kind === "event") : undefined;
    const label =
      chooser === undefined ? voice.label.replace(/^(.).* /, "$1").toLowerCase() : elements[chooser].label;
    return { ...this.element(id, "voice"), label };
  }
}
