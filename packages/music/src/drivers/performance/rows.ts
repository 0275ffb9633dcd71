import type { Timeline, TempoChange } from "../../timeline/timeline.ts";
import { fitTempos, layTicks, tickAt } from "../../transcription/tick-grid.ts";
import type { Performance } from "./performance.ts";
import type { Moment } from "./stage.ts";

/** A timeline's ticks, and the one that a moment of the performance falls in. */
export interface Rows extends Pick<Timeline, "tickFrames" | "loopTick" | "tempos"> {
  rowOf(moment: Moment): number;
}

function storedRows({ form, stage }: Performance): Rows {
  const tickFrames = Array.from({ length: form.ticks }, (_, tick) => stage.tickFrames[tick] ?? 1);
  tickFrames.push(Math.max(form.frames, tickFrames[form.ticks - 1]) + 1);
  const tempos: TempoChange[] = [];
  for (let tick = 0; tick < form.ticks; tick++) {
    const framesPerTick = stage.framesPerTick[tick] ?? 1;
    if (framesPerTick !== tempos.at(-1)?.framesPerTick) tempos.push({ tick, framesPerTick });
  }
  return {
    tickFrames,
    tempos,
    loopTick: form.type === "loops" ? form.loopTick : null,
    rowOf: ({ tick }) => tick,
  };
}

/** A format that only counts frames gets the grid that its notes suggest, as a transcription does. */
function fittedRows({ form, stage }: Performance, frameHz: number): Rows {
  const onsets = stage.parts.map(({ notes }) =>
    notes.map(({ frame }) => frame).filter((frame) => frame <= form.frames),
  );
  const loopFrame = form.type === "loops" ? stage.tickFrames[form.loopTick] : null;
  const tickFrames = layTicks({ onsets, loopFrame, endFrame: form.frames + 1, frameHz });
  return {
    tickFrames,
    tempos: fitTempos(tickFrames),
    loopTick: loopFrame === null ? null : tickAt(tickFrames, loopFrame),
    rowOf: ({ frame }) => tickAt(tickFrames, frame),
  };
}

export function rowsOf(performance: Performance, frameHz: number): Rows {
  return performance.stage.ticksAreFrames ? fittedRows(performance, frameHz) : storedRows(performance);
}
