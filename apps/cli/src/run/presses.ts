import { CartuneError } from "@cartune/core/error";

/** In the order of their bits. */
const BUTTONS = ["a", "b", "select", "start", "up", "down", "left", "right"];
/** About a tenth of a second, like a real tap: games that read the pad only now and then miss a shorter one. */
export const TAP_FRAMES = 6;

export interface Press {
  /** How many frames have run when the buttons go down. */
  readonly first: number;
  /** The last frame on which they are down; null for a tap. */
  readonly last: number | null;
  readonly mask: number;
}

/** Reads `120:start`, `120:left+a` or, to hold a button, `120-300:up`. */
export function parsePress(text: string): Press {
  const match = /^(\d+)(?:-(\d+))?:(.+)$/.exec(text.replace(/\s/g, "").toLowerCase());
  if (!match) throw new CartuneError("Write it as FRAME:BUTTON, such as 120:start.");
  const first = Number(match[1]);
  const last = match[2] === undefined ? null : Number(match[2]);
  if (last !== null && last < first) throw new CartuneError("Its frames run backwards.");
  const bits = match[3].split(/[+,]/).map((button) => BUTTONS.indexOf(button));
  if (bits.includes(-1)) throw new CartuneError(`The buttons are ${BUTTONS.join(", ")}.`);
  return { first, last, mask: bits.reduce((mask, bit) => mask | (1 << bit), 0) };
}

/** The buttons that are down on a frame. A tap ends early if its button is about to be pressed again. */
export function buttonsOn(frame: number, presses: readonly Press[]): number {
  let held = 0;
  let tapped = 0;
  let next = 0;
  for (const { first, last, mask } of presses) {
    if (first === frame + 1) next |= mask;
    if (frame < first) continue;
    if (frame <= (last ?? first)) held |= mask;
    else if (last === null && frame < first + TAP_FRAMES) tapped |= mask;
  }
  return held | (tapped & ~next);
}
