import type { ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { ACTION_LABELS, actionBit } from "./bindings.ts";
import type { Button } from "./bindings.ts";
import { touchedActions } from "./game-input.ts";
import { useTouch } from "./use-touch.ts";
import "./touch-controls.css";

const DIRECTIONS = ["up", "left", "right", "down"] as const;

export function TouchControls(): ReactElement {
  const held = useStore(touchedActions);
  const key = (button: Button, text?: string): ReactElement => (
    <span
      key={button}
      className={`touch-key ${button}`}
      role="button"
      aria-label={ACTION_LABELS[button]}
      aria-pressed={(held & actionBit(button)) !== 0}
      data-presses={button}
    >
      {text}
    </span>
  );
  return (
    <div className="touch-controls" role="group" aria-label="Touch controls" {...useTouch()}>
      <div className="d-pad">{DIRECTIONS.map((direction) => key(direction))}</div>
      <div className="action-keys">
        {key("b", "B")}
        <span className="between" data-presses="a b" />
        {key("a", "A")}
      </div>
      {key("select", "Select")}
      {key("start", "Start")}
    </div>
  );
}
