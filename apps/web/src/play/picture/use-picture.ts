import type { Region } from "@cartune/core/timing";
import { useLayoutEffect, useMemo, useState } from "react";
import type { RefObject } from "react";
import { settings } from "../../settings/settings.ts";
import { useStore } from "../../state/store.ts";
import { layOutPicture } from "./picture-layout.ts";
import type { PictureLayout } from "./picture-layout.ts";
import type { Picture } from "./picture.ts";

/** The layout that fills an element. */
export function usePictureLayout(roomRef: RefObject<HTMLElement | null>, region: Region): PictureLayout {
  const [room, setRoom] = useState({ width: 0, height: 0, pixelRatio: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setRoom({ width: contentRect.width, height: contentRect.height, pixelRatio: devicePixelRatio });
    });
    if (roomRef.current) observer.observe(roomRef.current);
    return () => observer.disconnect();
  }, [roomRef]);
  const choices = useStore(settings);
  return useMemo(() => layOutPicture(choices, region, room, room.pixelRatio), [choices, region, room]);
}

/** Draws each picture as it comes. The browser shows the latest at its next refresh, whatever the rate. */
export function usePictureOn(
  canvasRef: RefObject<HTMLCanvasElement | null>,
  picture: Picture,
  layout: PictureLayout,
): void {
  useLayoutEffect(() => {
    const draw = (): void => {
      if (canvasRef.current) picture.drawOn(canvasRef.current, layout.crop);
    };
    draw();
    return picture.shown.subscribe(draw);
  }, [canvasRef, picture, layout]);
}
