import type { Pattern } from "@cartune/music/pattern/pattern";
import { rowAtSeconds, secondsOfFrame, secondsOfRow } from "@cartune/music/pattern/row-time";
import { formatClock } from "@cartune/music/pattern/track-words";
import { useCallback } from "react";
import type { PointerEvent, ReactElement } from "react";
import { drawOverviewMap } from "../drawing/overview-map.ts";
import { useCanvas, usePalette } from "../drawing/use-canvas.ts";
import type { Draw } from "../drawing/use-canvas.ts";
import type { Tracker } from "../state/tracker.ts";
import { useAtPlayhead } from "../state/use-tracker.ts";

/** The seek bar, drawn as a map of the track. Its keys are the tracker's own. */
export function Overview({ tracker, pattern }: { tracker: Tracker; pattern: Pattern }): ReactElement {
  const { transport } = tracker;
  const { timeline, rows } = pattern;
  const palette = usePalette(pattern.channels);
  const draw = useCallback<Draw>(
    (context, box) => drawOverviewMap(context, box, pattern, palette, transport.state.get().muted),
    [pattern, palette, transport],
  );
  const canvas = useCanvas(draw, transport.state.subscribe);

  const total = secondsOfFrame(timeline, timeline.tickFrames[rows]);
  const row = useAtPlayhead(tracker, (seconds) => rowAtSeconds(timeline, seconds));
  const seconds = secondsOfRow(timeline, row);
  const at = (time: number): { left: string } => ({ left: `${(100 * time) / total}%` });

  const seek = ({ currentTarget, clientX, pointerId, type, button }: PointerEvent): void => {
    const pressed = type === "pointerdown" && button === 0;
    if (pressed) currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const target = rowAtSeconds(timeline, ((clientX - left) / width) * total);
    if (pressed || target !== row) tracker.seekRow(target);
  };
  return (
    <div
      className="overview"
      role="slider"
      aria-label="Position"
      aria-valuemin={0}
      aria-valuemax={Number(total.toFixed(2))}
      aria-valuenow={Number(seconds.toFixed(2))}
      aria-valuetext={`${formatClock(seconds)} of ${formatClock(total)}`}
      tabIndex={0}
      onPointerDown={seek}
      onPointerMove={seek}
    >
      <canvas ref={canvas} />
      {timeline.loopTick !== null && (
        <span className="overview-loop" style={at(secondsOfRow(timeline, timeline.loopTick))} />
      )}
      <span className="overview-playhead" style={at(seconds)} />
    </div>
  );
}
