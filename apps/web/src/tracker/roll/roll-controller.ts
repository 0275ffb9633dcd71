import { clamp } from "@cartune/core/clamp";
import { entriesOf } from "@cartune/music/pattern/pattern";
import type { Occurrence } from "@cartune/music/pattern/occurrences";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { accentOfRow, frameAtSeconds, rowAtFrame } from "@cartune/music/pattern/row-time";
import type { Note } from "@cartune/music/timeline/timeline";
import type { Box } from "../drawing/box.ts";
import type { RollMarks } from "../drawing/piano-roll.ts";
import { keyRangeOf, RollLayout } from "../drawing/roll-layout.ts";
import type { KeyRange } from "../drawing/roll-layout.ts";
import { markedElement } from "../state/tracker.ts";
import type { Tracker } from "../state/tracker.ts";
import { RollWindow } from "./roll-window.ts";

/** More lines than this across the window would hide the notes, so then only bars get one. */
const MOST_BEAT_LINES = 80;

/** What the piano roll shows of a pattern, and what the pointer does in it. Points are in the canvas's box. */
export class RollController {
  readonly window: RollWindow;
  readonly #tracker: Tracker;
  readonly #pattern: Pattern;
  readonly #channels: Pattern["channels"];
  readonly #keys: KeyRange;
  #dragging = false;
  #draggedRow = 0;

  constructor(tracker: Tracker, pattern: Pattern) {
    this.#tracker = tracker;
    this.#pattern = pattern;
    this.#channels = pattern.channels.filter(({ notes }) => notes.length > 0);
    this.#keys = keyRangeOf(this.#channels);
    this.window = new RollWindow(pattern.timeline);
  }

  get playhead(): number {
    return frameAtSeconds(this.#pattern.timeline, this.#tracker.transport.playhead.get().seconds);
  }

  /** Keeps the window at the playhead, and reports whenever the picture may have changed. */
  readonly subscribe = (redraw: () => void): (() => void) => {
    const { transport, state } = this.#tracker;
    let { seeks } = transport.state.get();
    this.window.reveal(this.playhead);
    const subscriptions = [
      transport.playhead.subscribe(() => {
        const before = this.window.span.get();
        if (transport.playing && state.get().follow && !this.#dragging) this.window.follow(this.playhead);
        if (this.window.span.get() === before) redraw();
      }),
      transport.state.subscribe(() => {
        if (seeks !== transport.state.get().seeks) this.window.reveal(this.playhead);
        seeks = transport.state.get().seeks;
        redraw();
      }),
      this.window.span.subscribe(redraw),
      state.subscribe(redraw),
    ];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  };

  layout(box: Box): RollLayout<Note> {
    return new RollLayout(this.#channels, { box, keys: this.#keys, ...this.window.span.get() });
  }

  marks(): RollMarks<Note> {
    const state = this.#tracker.state.get();
    const { occurrence } = state.selection;
    const element = markedElement(state);
    const plays = (note: Note): boolean =>
      element !== null && (note.element === element || !!note.uses?.includes(element));
    return {
      playhead: this.playhead,
      muted: this.#tracker.transport.state.get().muted,
      beats: this.#beats(),
      isSelected: (note) => note === occurrence?.entry.note || plays(note),
    };
  }

  occurrenceAt(box: Box, x: number, y: number): Occurrence | null {
    const hit = this.layout(box).noteAt(x, y);
    if (hit === null) return null;
    const { channels } = this.#pattern;
    const channel = channels.findIndex(({ name }) => name === hit.channel.name);
    const row = hit.note.tick;
    const entry = entriesOf(channels[channel].cells.get(row)).find(({ note }) => note === hit.note);
    return entry ? { channel, row, entry } : null;
  }

  /** Selects the note under the pointer, or else seeks there. */
  press(box: Box, x: number, y: number): void {
    const occurrence = this.occurrenceAt(box, x, y);
    this.#dragging = true;
    this.#draggedRow = this.#rowAt(box, x);
    if (occurrence) this.#tracker.pick(occurrence);
    else this.#tracker.seekRow(this.#draggedRow);
  }

  drag(box: Box, x: number): void {
    const row = this.#rowAt(box, x);
    if (!this.#dragging || row === this.#draggedRow) return;
    this.#draggedRow = row;
    this.#tracker.seekRow(row);
  }

  release(): void {
    this.#dragging = false;
  }

  /** By a share of the window's width. */
  scroll(share: number): void {
    if (this.#tracker.transport.playing) this.#tracker.setFollow(false);
    this.window.scroll(share);
  }

  #rowAt(box: Box, x: number): number {
    const layout = this.layout(box);
    const inside = clamp(x, layout.notesBox.x, box.width - 1);
    return rowAtFrame(this.#pattern.timeline, layout.frameAt(inside));
  }

  #beats(): RollMarks<Note>["beats"] {
    const { timeline } = this.#pattern;
    const { firstFrame, frames } = this.window.span.get();
    const lastRow = rowAtFrame(timeline, firstFrame + frames);
    const beats = [];
    for (let row = rowAtFrame(timeline, firstFrame); row <= lastRow; row++) {
      const accent = accentOfRow(timeline.beat, row);
      if (accent !== null) beats.push({ frame: timeline.tickFrames[row], startsBar: accent === "bar" });
    }
    return beats.length > MOST_BEAT_LINES ? beats.filter(({ startsBar }) => startsBar) : beats;
  }
}
