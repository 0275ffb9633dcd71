import type { Bindings } from "./bindings.ts";

export type GamepadState = Pick<Gamepad, "mapping" | "axes"> & {
  readonly buttons: readonly { readonly pressed: boolean }[];
};

const AXIS_THRESHOLD = 0.5;
/** A hat switch may come as one axis, with eight steps from -1 (up) clockwise to 1, and a value over 1 at rest. */
const HAT_STEPS = [
  ["up"],
  ["up", "right"],
  ["right"],
  ["down", "right"],
  ["down"],
  ["down", "left"],
  ["left"],
  ["up", "left"],
];
const HAT_REST = 1.1;
/** Where Chromium puts a hat switch. */
const HAT_AXIS = 9;

/** The buttons of the standard layout, with the left stick as a second D-pad. */
const STANDARD: Bindings = {
  a: ["button 1", "button 3"],
  b: ["button 0", "button 2"],
  select: ["button 8"],
  start: ["button 9"],
  up: ["button 12", "axis 1 -"],
  down: ["button 13", "axis 1 +"],
  left: ["button 14", "axis 0 -"],
  right: ["button 15", "axis 0 +"],
  rewind: ["button 4"],
  fastForward: ["button 5"],
};

/** A pad that the browser does not know has its D-pad on its first two axes, its last two, or a hat. */
export function defaultGamepadBindings({ mapping, axes }: GamepadState): Bindings {
  if (mapping === "standard") return STANDARD;
  const pairs = axes.length >= 4 && axes.length <= HAT_AXIS ? [0, axes.length - 2] : [0];
  const direction = (name: string, offset: number, sign: string): string[] => [
    ...pairs.map((axis) => `axis ${axis + offset} ${sign}`),
    ...(axes.length > HAT_AXIS ? [`hat ${HAT_AXIS} ${name}`] : []),
  ];
  const { a, b, select, start } = STANDARD;
  const [up, down] = [direction("up", 1, "-"), direction("down", 1, "+")];
  return {
    a,
    b,
    select,
    start,
    up,
    down,
    left: direction("left", 0, "-"),
    right: direction("right", 0, "+"),
  };
}

/** Names what is held on one gamepad: "button 3", "axis 0 -", "hat 9 up". */
export class GamepadReader {
  /** An axis counts once it has been seen at rest: triggers and unwired axes sit at an end. */
  readonly #axisKinds: ("stick" | "hat" | undefined)[] = [];

  read({ buttons, axes }: GamepadState): Set<string> {
    const held = new Set<string>();
    buttons.forEach(({ pressed }, button) => {
      if (pressed) held.add(`button ${button}`);
    });
    axes.forEach((value, axis) => {
      if (value > HAT_REST) this.#axisKinds[axis] = "hat";
      else if (Math.abs(value) < AXIS_THRESHOLD) this.#axisKinds[axis] ??= "stick";

      if (this.#axisKinds[axis] === "hat") {
        const step = Math.round(((value + 1) / 2) * (HAT_STEPS.length - 1));
        if (value <= HAT_REST) HAT_STEPS[step]?.forEach((way) => held.add(`hat ${axis} ${way}`));
      } else if (this.#axisKinds[axis] === "stick" && Math.abs(value) >= AXIS_THRESHOLD) {
        held.add(`axis ${axis} ${value < 0 ? "-" : "+"}`);
      }
    });
    return held;
  }
}
