/** In the order of their bits in a controller's report. */
export const BUTTONS = ["a", "b", "select", "start", "up", "down", "left", "right"] as const;
export type Button = (typeof BUTTONS)[number];

const COMMANDS = ["rewind", "fastForward", "pause", "step", "saveState", "loadState"] as const;
export type Command = (typeof COMMANDS)[number];

export type Action = Button | Command;
export const ACTIONS: readonly Action[] = [...BUTTONS, ...COMMANDS];

/** For each action, the keys or gamepad inputs that do it. */
export type Bindings = Readonly<Partial<Record<Action, readonly string[]>>>;

export const ACTION_LABELS: Readonly<Record<Action, string>> = {
  a: "A",
  b: "B",
  select: "Select",
  start: "Start",
  up: "Up",
  down: "Down",
  left: "Left",
  right: "Right",
  rewind: "Rewind",
  fastForward: "Fast-forward",
  pause: "Pause",
  step: "Next frame",
  saveState: "Save state",
  loadState: "Load state",
};

/** For two players, by `KeyboardEvent.code`: a key's place, whatever is printed on it. */
export const DEFAULT_KEYS: readonly Bindings[] = [
  {
    a: ["KeyX"],
    b: ["KeyZ"],
    select: ["ShiftRight", "ShiftLeft"],
    start: ["Enter", "NumpadEnter"],
    up: ["ArrowUp"],
    down: ["ArrowDown"],
    left: ["ArrowLeft"],
    right: ["ArrowRight"],
    rewind: ["KeyR"],
    fastForward: ["KeyF"],
    pause: ["KeyP"],
    step: ["Period"],
    saveState: ["F2"],
    loadState: ["F4"],
  },
  {
    a: ["KeyM"],
    b: ["KeyN"],
    select: ["KeyG"],
    start: ["KeyH"],
    up: ["KeyI"],
    down: ["KeyK"],
    left: ["KeyJ"],
    right: ["KeyL"],
  },
];

/** A set of actions is a mask with a bit for each of `ACTIONS`, so its low byte is a controller's report. */
export function actionBit(action: Action): number {
  return 1 << ACTIONS.indexOf(action);
}

export function heldActions(bindings: Bindings, isHeld: (input: string) => boolean): number {
  return ACTIONS.reduce(
    (mask, action) => (bindings[action]?.some(isHeld) ? mask | actionBit(action) : mask),
    0,
  );
}

/** An input does one thing only, so it is taken from whatever had it. */
export function withoutInput(bindings: Bindings, input: string): Bindings {
  const entries = Object.entries(bindings);
  return Object.fromEntries(
    entries.map(([action, inputs]) => [action, inputs.filter((other) => other !== input)]),
  );
}

export function rebind(bindings: Bindings, action: Action, input: string): Bindings {
  return { ...withoutInput(bindings, input), [action]: [input] };
}
