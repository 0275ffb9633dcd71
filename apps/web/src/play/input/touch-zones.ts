import { actionBit, BUTTONS } from "./bindings.ts";

/** The share of the D-pad's half-width, around its middle, that presses nothing. */
const DEAD_ZONE = 0.18;
/** A direction counts within 60° of it, which makes the diagonals half as wide as the straights. */
const DIRECTION_COSINE = 0.5;

/** The directions that a thumb presses at an offset from the D-pad's middle, in half-widths. */
export function directionsAt(x: number, y: number): number {
  const distance = Math.hypot(x, y);
  if (distance < DEAD_ZONE) return 0;
  const reach = distance * DIRECTION_COSINE;
  const horizontal = Math.abs(x) > reach ? actionBit(x < 0 ? "left" : "right") : 0;
  return horizontal | (Math.abs(y) > reach ? actionBit(y < 0 ? "up" : "down") : 0);
}

/** A thumb that began on the D-pad keeps steering when it drifts off; any other presses what is under it. */
export function actionsUnder(x: number, y: number, began: Element): number {
  const pad = began.closest(".d-pad")?.getBoundingClientRect();
  if (pad) return directionsAt((2 * (x - pad.left)) / pad.width - 1, (2 * (y - pad.top)) / pad.height - 1);
  const names = document
    .elementFromPoint(x, y)
    ?.closest<HTMLElement>("[data-presses]")
    ?.dataset.presses?.split(" ");
  return BUTTONS.reduce((mask, button) => (names?.includes(button) ? mask | actionBit(button) : mask), 0);
}
