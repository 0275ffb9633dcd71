import type { Pattern } from "@cartune/music/pattern/pattern";
import { useCallback, useEffect, useMemo } from "react";
import type { PointerEvent, ReactElement } from "react";
import { IconButton } from "../../controls/icon-button.tsx";
import type { Box } from "../drawing/box.ts";
import { drawPianoRoll } from "../drawing/piano-roll.ts";
import { useCanvas, usePalette } from "../drawing/use-canvas.ts";
import type { Draw } from "../drawing/use-canvas.ts";
import type { Tracker } from "../state/tracker.ts";
import { RollController } from "./roll-controller.ts";

const ZOOM_STEP = 1.5;
const WHEEL_PIXELS_TO_DOUBLE = 200;

function boxOf(element: Element): Box {
  return { x: 0, y: 0, width: element.clientWidth, height: element.clientHeight };
}

export function RollView({ tracker, pattern }: { tracker: Tracker; pattern: Pattern }): ReactElement {
  const roll = useMemo(() => new RollController(tracker, pattern), [tracker, pattern]);
  const palette = usePalette(pattern.channels);
  const draw = useCallback<Draw>(
    (context, box) => drawPianoRoll(context, roll.layout(box), palette, roll.marks()),
    [roll, palette],
  );
  const canvas = useCanvas(draw, roll.subscribe);

  // React's own wheel listeners are passive, and could not keep a pinch from zooming the page.
  useEffect(() => {
    const element = canvas.current;
    if (element === null) return undefined;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const anchor = roll.layout(boxOf(element)).frameAt(event.offsetX);
      if (event.ctrlKey) roll.window.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), anchor);
      else roll.scroll((event.deltaX + event.deltaY) / element.clientWidth);
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [canvas, roll]);

  const onPointerDown = ({ currentTarget, nativeEvent, pointerId, button }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    roll.press(boxOf(currentTarget), nativeEvent.offsetX, nativeEvent.offsetY);
  };
  const onPointerMove = ({ currentTarget, nativeEvent: { offsetX, offsetY } }: PointerEvent): void => {
    const box = boxOf(currentTarget);
    roll.drag(box, offsetX);
    currentTarget.setAttribute("title", roll.occurrenceAt(box, offsetX, offsetY)?.entry.text ?? "");
  };
  return (
    <div className="roll">
      <canvas
        ref={canvas}
        role="img"
        aria-label="Piano roll"
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => roll.release()}
      />
      <div className="roll-zoom">
        <IconButton
          icon="minus"
          label="Zoom out"
          onClick={() => roll.window.zoom(1 / ZOOM_STEP, roll.playhead)}
        />
        <IconButton icon="plus" label="Zoom in" onClick={() => roll.window.zoom(ZOOM_STEP, roll.playhead)} />
      </div>
    </div>
  );
}
