import { countWhile } from "@cartune/music/pattern/count-while";
import type { Note } from "@cartune/music/timeline/timeline";
import type { Box } from "./box.ts";

export type RollNote = Pick<Note, "frame" | "frames" | "midi" | "period" | "pitch" | "volume">;

export interface RollChannel<N extends RollNote = RollNote> {
  readonly name: string;
  readonly pitched: boolean;
  /** In order of time, and not overlapping. */
  readonly notes: readonly N[];
}

/** The MIDI notes of the lowest and the highest lane. */
export interface KeyRange {
  readonly low: number;
  readonly high: number;
}

/** The part of the music that is on screen. */
export interface RollView {
  readonly box: Box;
  /** The frame at the left edge of the notes, and how many frames they span. */
  readonly firstFrame: number;
  readonly frames: number;
  readonly keys: KeyRange;
}

const KEYBOARD_WIDTH = 34;
const STRIP_HEIGHT = 18;
const STRIP_NOTE_HEIGHT = 6;
const HIGHEST_PERIOD_INDEX = 15;
const FEWEST_KEYS = 24;
const FEW_NOTES = 64;
const MIDDLE_C = 60;
/** A note this near to a click counts as hit. */
const HIT_PIXELS = 5;

/** Where things are in a piano roll: pitched notes on lanes, and below them a strip per unpitched channel. */
export class RollLayout<N extends RollNote = RollNote> {
  readonly view: RollView;
  readonly channels: readonly RollChannel<N>[];
  readonly strips: readonly RollChannel<N>[];
  /** The area right of the keyboard. */
  readonly notesBox: Box;
  readonly stripHeight: number;
  readonly stripsTop: number;
  readonly laneHeight: number;
  readonly frameWidth: number;

  constructor(channels: readonly RollChannel<N>[], view: RollView) {
    const { box, keys } = view;
    this.view = view;
    this.channels = channels;
    this.strips = channels.filter((channel) => !channel.pitched);
    this.notesBox = { ...box, x: box.x + KEYBOARD_WIDTH, width: box.width - KEYBOARD_WIDTH };
    const onlyStrips = this.strips.length > 0 && this.strips.length === channels.length;
    this.stripHeight = onlyStrips ? box.height / this.strips.length : STRIP_HEIGHT;
    this.stripsTop = box.y + box.height - this.strips.length * this.stripHeight;
    this.laneHeight = (this.stripsTop - box.y) / (keys.high - keys.low + 1);
    this.frameWidth = this.notesBox.width / view.frames;
  }

  xOf(frame: number): number {
    return this.notesBox.x + (frame - this.view.firstFrame) * this.frameWidth;
  }

  frameAt(x: number): number {
    return this.view.firstFrame + (x - this.notesBox.x) / this.frameWidth;
  }

  /** The middle of a key's lane. */
  yOf(midi: number): number {
    return this.stripsTop - (midi - this.view.keys.low + 0.5) * this.laneHeight;
  }

  stripBox(channel: RollChannel<N>): Box {
    const y = this.stripsTop + this.strips.indexOf(channel) * this.stripHeight;
    return { ...this.view.box, y, height: this.stripHeight };
  }

  noteBox(channel: RollChannel<N>, note: N): Box {
    const x = this.xOf(note.frame);
    const width = note.frames * this.frameWidth;
    if (channel.pitched) {
      const height = Math.max(4, this.laneHeight);
      return { x, width, y: this.yOf(note.midi ?? 0) - height / 2, height };
    }
    const height = Math.max(STRIP_NOTE_HEIGHT, this.stripHeight / 6);
    const travel = this.stripHeight - height - 3;
    const y = this.stripBox(channel).y + 2 + (note.period / HIGHEST_PERIOD_INDEX) * travel;
    return { x, width, y, height };
  }

  visibleNotes(channel: RollChannel<N>): readonly N[] {
    const { firstFrame, frames } = this.view;
    return notesBetween(channel.notes, firstFrame, firstFrame + frames);
  }

  noteAt(x: number, y: number): { channel: RollChannel<N>; note: N } | null {
    let nearest = null;
    let reach = HIT_PIXELS;
    const frame = this.frameAt(x);
    for (const channel of this.channels) {
      for (const note of notesBetween(channel.notes, frame, frame)) {
        const box = this.noteBox(channel, note);
        const distance = Math.abs(y - box.y - box.height / 2);
        if (distance > Math.max(reach, nearest ? 0 : box.height / 2)) continue;
        nearest = { channel, note };
        reach = distance;
      }
    }
    return nearest;
  }
}

/** The notes that sound at some time from frame `from` to frame `to`. */
export function notesBetween<N extends RollNote>(
  notes: readonly N[],
  from: number,
  to: number,
): readonly N[] {
  const first = countWhile(notes, (note) => note.frame + note.frames <= from);
  return notes.slice(
    first,
    countWhile(notes, (note) => note.frame <= to),
  );
}

/**
 * The lanes that hold every pitched note, with one to spare at each end. An effect is its slides, so with
 * few notes those count too; in a tune, one drum's slide would flatten all the rest.
 */
export function keyRangeOf(channels: readonly RollChannel[]): KeyRange {
  const notes = channels.flatMap((channel) => channel.notes);
  const keys = notes.flatMap(({ midi, pitch }) => {
    if (midi === null) return [];
    return notes.length > FEW_NOTES ? midi : [midi, ...pitch.map((bend) => Math.round(midi + bend))];
  });
  const low = keys.reduce((a, b) => Math.min(a, b), keys.at(0) ?? MIDDLE_C);
  const high = keys.reduce((a, b) => Math.max(a, b), low);
  const spare = Math.max(1, Math.ceil((FEWEST_KEYS - (high - low)) / 2));
  return { low: low - spare, high: high + spare };
}
