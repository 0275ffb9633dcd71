import type { Performance } from "./performance.ts";

/** A format whose ticks are shorter than this counts frames, and stores no rows. */
const SHORTEST_ROW_FRAMES = 1.5;
const LARGEST_ROW_SIZE = 16;
/** The rest are grace notes and echoes, which keep their exact frames. */
const SHARE_ON_ROWS = 0.75;

/** How many ticks to show as one row: the most that keeps the notes on rows, and on rows of their own. */
export function rowSizeOf({ form, stage }: Performance): number {
  if (stage.framesPerTick.some((frames) => frames >= SHORTEST_ROW_FRAMES)) return 1;
  const channels = stage.parts.map(({ notes }) =>
    notes.map(({ tick }) => tick).filter((tick) => tick < form.ticks),
  );
  const starts = channels.flat();
  const fits = (size: number): boolean =>
    (form.type !== "loops" || (form.loopTick % size === 0 && form.ticks % size === 0)) &&
    starts.filter((tick) => tick % size === 0).length >= SHARE_ON_ROWS * starts.length &&
    channels.every((ticks) => new Set(ticks.map((tick) => Math.floor(tick / size))).size === ticks.length);
  if (!starts.some((tick) => tick > 0)) return 1;
  let size = LARGEST_ROW_SIZE;
  while (size > 1 && !fits(size)) size--;
  return size;
}
