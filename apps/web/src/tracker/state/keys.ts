import { entriesOf } from "@cartune/music/pattern/pattern";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { rowsPerBar } from "@cartune/music/pattern/row-time";
import type { Tracker } from "./tracker.ts";

export type KeyPress = Pick<KeyboardEvent, "key" | "code" | "shiftKey">;

/** Does what a key means anywhere in the tracker. False for a key with no meaning. */
export function pressKey(tracker: Tracker, press: KeyPress): boolean {
  const { pattern, follow } = tracker.state.get();
  const { transport } = tracker;
  const key = press.key.toLowerCase();
  if (key === " ") transport.toggle();
  else if (key === "l") transport.toggleLoop();
  else if (key === "f") tracker.setFollow(!follow);
  else return pattern !== null && (move(tracker, pattern, press) || mute(tracker, pattern, press));
  return true;
}

function move(tracker: Tracker, { timeline, rows }: Pattern, { key }: KeyPress): boolean {
  const bar = rowsPerBar(timeline.beat);
  const steps: Partial<Record<string, number>> = {
    ArrowUp: -1,
    ArrowDown: 1,
    ArrowLeft: -bar,
    ArrowRight: bar,
    PageUp: -4 * bar,
    PageDown: 4 * bar,
    Home: -rows,
    End: rows,
  };
  const step = steps[key];
  if (step !== undefined) tracker.seekRow(tracker.row + step);
  return step !== undefined;
}

/** By the key's place, because Shift and the layout change which character it types. */
function mute({ transport }: Tracker, { channels }: Pattern, { code, shiftKey }: KeyPress): boolean {
  const digit = /^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1];
  const names = channels.map(({ name }) => name);
  const channel = digit === undefined ? undefined : names.at(Number(digit) - 1);
  if (channel === undefined) return false;
  if (shiftKey) transport.toggleSolo(channel, names);
  else transport.toggleMute(channel);
  return true;
}

/** Selects the entry to the left or right on the cursor's row, going on into the next channel. */
export function stepAlongRow(tracker: Tracker, step: -1 | 1): void {
  const { pattern, selection } = tracker.state.get();
  const { row } = tracker;
  const all = (pattern?.channels ?? []).flatMap(({ cells }, channel) =>
    entriesOf(cells.get(row)).map((entry) => ({ channel, row, entry })),
  );
  if (all.length === 0) return;
  const { occurrence } = selection;
  const now = all.findIndex(({ entry }) => occurrence?.row === row && entry === occurrence.entry);
  const first = Math.max(
    0,
    all.findIndex(({ channel }) => channel === occurrence?.channel),
  );
  tracker.pick(all[now < 0 ? first : (now + step + all.length) % all.length]);
}
