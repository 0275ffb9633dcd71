import type { Effect } from "../../score/score.ts";
import type { Reading } from "../driver.ts";
import { Performance } from "./performance.ts";
import { CHANNEL_NAMES } from "./registers.ts";

/** How much is plotted of an effect that does not end, and the most of one that does. */
const ENDLESS_FRAMES = 150;
const MOST_FRAMES = 3600;

/** What an effect does, from a performance of it. */
export function effectCurves(sequencer: Reading["sequencer"]): Pick<Effect, "curves" | "frames"> {
  const performance = new Performance({ sequencer });
  const { form, stage } = performance;
  const shown = form.type === "ends" ? Math.min(form.frames, MOST_FRAMES) : ENDLESS_FRAMES;
  performance.playTo(shown);
  const curves = stage.parts
    .filter(({ notes }) => notes.length > 0)
    .map(({ channel, periods, levels }) => ({
      channel: CHANNEL_NAMES[channel],
      periods: periods.slice(1, shown + 1),
      volumes: levels.slice(1, shown + 1),
    }));
  return { curves, frames: form.type === "ends" ? form.frames : null };
}
