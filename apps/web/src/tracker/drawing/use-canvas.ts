import { useEffect, useMemo, useRef } from "react";
import type { RefObject } from "react";
import { useTheme } from "../../theme/theme.ts";
import type { Box } from "./box.ts";
import { readPalette } from "./canvas-palette.ts";
import type { CanvasPalette } from "./canvas-palette.ts";

export type Draw = (context: CanvasRenderingContext2D, box: Box) => void;

/**
 * Keeps a canvas as sharp as the display, and draws it in CSS pixels when its size or `draw` changes and
 * whenever `subscribe` reports. Nothing is drawn while it is out of sight. Its size must come from CSS.
 */
export function useCanvas(
  draw: Draw,
  subscribe: (redraw: () => void) => () => void,
): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current;
    const context = canvas?.getContext("2d");
    if (!canvas || !context) return undefined;
    let box: Box = { x: 0, y: 0, width: 0, height: 0 };
    let inSight = true;

    const redraw = (): void => {
      if (!inSight || box.width === 0 || box.height === 0) return;
      const width = Math.round(box.width * devicePixelRatio);
      const height = Math.round(box.height * devicePixelRatio);
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      context.setTransform(width / box.width, 0, 0, height / box.height, 0, 0);
      context.clearRect(0, 0, box.width, box.height);
      draw(context, box);
    };
    const size = new ResizeObserver(([{ contentRect }]) => {
      box = { ...box, width: contentRect.width, height: contentRect.height };
      redraw();
    });
    const sight = new IntersectionObserver((changes) => {
      inSight = changes[changes.length - 1].isIntersecting;
      redraw();
    });
    size.observe(canvas);
    sight.observe(canvas);
    const unsubscribe = subscribe(redraw);
    return () => {
      size.disconnect();
      sight.disconnect();
      unsubscribe();
    };
  }, [draw, subscribe]);
  return ref;
}

/** The colours of the present theme. */
export function usePalette(channels: readonly { readonly name: string }[]): CanvasPalette {
  const theme = useTheme();
  return useMemo(
    () =>
      readPalette(
        channels.map(({ name }) => name),
        theme,
      ),
    [channels, theme],
  );
}
