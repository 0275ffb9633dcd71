import { useEffect, useState, useSyncExternalStore } from "react";
import type { DOMAttributes, PointerEvent } from "react";
import { settings } from "../../settings/settings.ts";
import { useStore } from "../../state/store.ts";
import { touchedActions } from "./game-input.ts";
import { gamepads } from "./gamepads.ts";
import { actionsUnder } from "./touch-zones.ts";

/** Handlers that follow every finger on the touch controls. A finger may slide from one button to another. */
export function useTouch(): DOMAttributes<HTMLElement> {
  const [fingers] = useState(() => new Map<number, { began: Element; actions: number }>());
  useEffect(() => () => touchedActions.set(0), []);

  const publish = (): void =>
    touchedActions.set([...fingers.values()].reduce((all, { actions }) => all | actions, 0));
  const place = ({ pointerId, clientX, clientY }: PointerEvent, began: Element | undefined): void => {
    if (!began) return;
    fingers.set(pointerId, { began, actions: actionsUnder(clientX, clientY, began) });
    publish();
  };
  const lift = ({ pointerId }: PointerEvent): void => {
    fingers.delete(pointerId);
    publish();
  };
  return {
    onPointerDown: (event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      place(event, event.target as Element);
    },
    onPointerMove: (event) => place(event, fingers.get(event.pointerId)?.began),
    onPointerUp: lift,
    onPointerCancel: lift,
    onContextMenu: (event) => event.preventDefault(),
  };
}

export function useTouchControlsShown(): boolean {
  const { touchControls } = useStore(settings);
  const noGamepad = useSyncExternalStore(gamepads.subscribe, () => gamepads.get().length === 0);
  return touchControls === "auto"
    ? noGamepad && matchMedia("(pointer: coarse)").matches
    : touchControls === "shown";
}
