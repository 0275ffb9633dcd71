import { channelAbbreviation } from "@cartune/music/pattern/channel-label";
import { noteName } from "@cartune/music/timeline/pitch";
import { clipTo } from "./box.ts";
import type { CanvasPalette } from "./canvas-palette.ts";
import { notesBetween } from "./roll-layout.ts";
import type { RollChannel, RollLayout, RollNote } from "./roll-layout.ts";

/** What a piano roll shows besides its notes. */
export interface RollMarks<N extends RollNote> {
  /** The frame being heard: it gets a line, and its notes light their keys. */
  readonly playhead?: number;
  readonly muted?: ReadonlySet<string>;
  readonly beats?: readonly { readonly frame: number; readonly startsBar: boolean }[];
  readonly isSelected?: (note: N) => boolean;
}

const BLACK_KEYS = [1, 3, 6, 8, 10];
const FULL_VOLUME = 15;
const MUTED_ALPHA = 0.18;
const NOTE_BODY_ALPHA = 0.3;
const KEY_WIDTH = 13;

export function drawPianoRoll<N extends RollNote>(
  context: CanvasRenderingContext2D,
  layout: RollLayout<N>,
  palette: CanvasPalette,
  marks: RollMarks<N> = {},
): void {
  context.save();
  clipTo(context, layout.view.box);
  drawLanes(context, layout, palette);
  drawKeyboard(context, layout, palette, marks);

  clipTo(context, layout.notesBox);
  const { y, height } = layout.notesBox;
  for (const { frame, startsBar } of marks.beats ?? []) {
    context.fillStyle = palette.line;
    context.globalAlpha = startsBar ? 1 : 0.4;
    context.fillRect(Math.round(layout.xOf(frame)), y, 1, height);
  }
  // The first channels usually carry the tune, so they go on top.
  for (const channel of layout.channels.toReversed()) drawChannel(context, layout, channel, palette, marks);
  if (marks.playhead !== undefined) {
    context.globalAlpha = 1;
    context.fillStyle = palette.text;
    context.fillRect(Math.round(layout.xOf(marks.playhead)), y, 1, height);
  }
  context.restore();
}

function isBlack(midi: number): boolean {
  return BLACK_KEYS.includes(((midi % 12) + 12) % 12);
}

function drawLanes(context: CanvasRenderingContext2D, layout: RollLayout, palette: CanvasPalette): void {
  const { box, keys } = layout.view;
  const { x, width } = layout.notesBox;
  context.fillStyle = palette.panel;
  context.fillRect(box.x, box.y, box.width, box.height);
  for (let midi = keys.low; midi <= keys.high && layout.laneHeight > 0; midi++) {
    const top = layout.yOf(midi + 0.5);
    context.fillStyle = isBlack(midi) ? palette.page : palette.line;
    if (isBlack(midi)) context.fillRect(x, top, width, layout.laneHeight);
    else if (midi % 12 === 0) context.fillRect(box.x, Math.round(top + layout.laneHeight) - 1, box.width, 1);
  }
  for (const channel of layout.strips) {
    const strip = layout.stripBox(channel);
    context.fillStyle = palette.line;
    context.fillRect(strip.x, Math.round(strip.y), strip.width, 1);
  }
}

function drawKeyboard<N extends RollNote>(
  context: CanvasRenderingContext2D,
  layout: RollLayout<N>,
  palette: CanvasPalette,
  { playhead, muted }: RollMarks<N>,
): void {
  const { box, keys } = layout.view;
  const left = layout.notesBox.x - KEY_WIDTH;
  const drawKey = (midi: number, width: number): void =>
    context.fillRect(left, layout.yOf(midi + 0.5), width, layout.laneHeight);

  context.font = palette.font;
  context.textBaseline = "middle";
  context.fillStyle = palette.whiteKey;
  context.fillRect(left, box.y, KEY_WIDTH, layout.stripsTop - box.y);
  for (let midi = keys.low; midi <= keys.high; midi++) {
    context.fillStyle = isBlack(midi) ? palette.blackKey : palette.textDim;
    if (isBlack(midi)) drawKey(midi, KEY_WIDTH - 4);
    const labelY = layout.yOf(midi - 0.5) - 6;
    if (midi % 12 === 0 && labelY > box.y + 4) context.fillText(noteName(midi), box.x + 4, labelY);
  }
  for (const channel of layout.channels) {
    context.fillStyle = palette.channels[channel.name];
    if (!channel.pitched) {
      const strip = layout.stripBox(channel);
      context.fillText(channelAbbreviation(channel.name), box.x + 4, strip.y + strip.height / 2 + 1);
    } else if (playhead !== undefined && !muted?.has(channel.name)) {
      for (const { midi } of notesBetween(channel.notes, playhead, playhead))
        if (midi !== null && midi >= keys.low) drawKey(midi, KEY_WIDTH);
    }
  }
  context.fillStyle = palette.line;
  context.fillRect(layout.notesBox.x - 1, box.y, 1, box.height);
}

function drawChannel<N extends RollNote>(
  context: CanvasRenderingContext2D,
  layout: RollLayout<N>,
  channel: RollChannel<N>,
  palette: CanvasPalette,
  marks: RollMarks<N>,
): void {
  const alpha = marks.muted?.has(channel.name) ? MUTED_ALPHA : 1;
  context.save();
  const { box } = layout.view;
  if (channel.pitched) clipTo(context, { ...box, height: layout.stripsTop - box.y });
  context.fillStyle = palette.channels[channel.name];
  context.strokeStyle = palette.text;
  context.lineWidth = 1;
  for (const note of layout.visibleNotes(channel)) {
    const { x, y, width, height } = layout.noteBox(channel, note);
    context.globalAlpha = alpha * NOTE_BODY_ALPHA;
    context.fillRect(x, y, Math.max(1, width - 1), height);
    context.globalAlpha = alpha;
    drawNoteShape(context, layout, note, y + height / 2, height);
    if (marks.isSelected?.(note)) context.strokeRect(x - 1, y - 1, width + 1, height + 2);
  }
  context.restore();
}

/** A ribbon that follows the note's pitch and is as thick as the note is loud. */
function drawNoteShape(
  context: CanvasRenderingContext2D,
  layout: RollLayout,
  { frame, frames, pitch, volume }: RollNote,
  centre: number,
  fullHeight: number,
): void {
  const { firstFrame, frames: shownFrames } = layout.view;
  const end = Math.min(frames, Math.ceil(firstFrame + shownFrames - frame));
  const right = Math.max(layout.xOf(frame) + 1, layout.xOf(frame + frames) - 1);
  const levelAt = (index: number): number => volume[Math.min(index, volume.length - 1)] ?? 0;
  const bendAt = (index: number): number => pitch[Math.min(index, pitch.length - 1)] ?? 0;

  context.beginPath();
  for (let from = Math.max(0, Math.floor(firstFrame - frame)), to = from; from < end; from = to) {
    const level = levelAt(from);
    const bend = bendAt(from);
    while (to < end && levelAt(to) === level && bendAt(to) === bend) to++;
    if (level === 0) continue;
    const height = fullHeight * Math.sqrt(level / FULL_VOLUME);
    const left = layout.xOf(frame + from);
    const width = Math.max(0, Math.min(right, layout.xOf(frame + to)) - left);
    context.rect(left, centre - bend * layout.laneHeight - height / 2, width, height);
  }
  context.fill();
}
