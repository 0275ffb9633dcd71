import { Store } from "../../state/store.ts";
import { PLAYERS } from "../console/input-latch.ts";
import type { Bindings } from "./bindings.ts";
import { defaultGamepadBindings, GamepadReader } from "./gamepad-inputs.ts";

/** Browsers send no event for a button, so pads are polled, at twice the console's rate. */
const POLL_MILLISECONDS = 8;

export interface ConnectedGamepad {
  /** `Gamepad.index`. */
  readonly index: number;
  /** `Gamepad.id`, which pads of one model share. */
  readonly model: string;
  /** From 0. */
  readonly player: number;
  readonly defaults: Bindings;
  readonly held: ReadonlySet<string>;
}

/** Changes when a pad is plugged in or out, and when what is held on one changes. */
export const gamepads = new Store<readonly ConnectedGamepad[]>([]);

const readers = new Map<number, GamepadReader>();

export function assignGamepad(index: number, player: number): void {
  gamepads.set(gamepads.get().map((pad) => (pad.index === index ? { ...pad, player } : pad)));
}

function pluggedIn(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((pad) => pad !== null);
  } catch {
    // A page that is embedded, or not on https, may be denied gamepads.
    return [];
  }
}

/** A new pad goes to the first player who has none, so unplugging one does not move the others. */
function connect(device: Gamepad, others: readonly ConnectedGamepad[]): ConnectedGamepad {
  let player = 0;
  while (player < PLAYERS - 1 && others.some((other) => other.player === player)) player++;
  readers.set(device.index, new GamepadReader());
  return {
    index: device.index,
    model: device.id,
    player,
    defaults: defaultGamepadBindings(device),
    held: new Set(),
  };
}

function poll(): void {
  const devices = pluggedIn();
  const before = gamepads.get();
  const pads = before.filter(({ index, model }) =>
    devices.some((device) => device.index === index && device.id === model),
  );
  for (const device of devices) {
    let position = pads.findIndex(({ index }) => index === device.index);
    if (position < 0) position = pads.push(connect(device, pads)) - 1;
    const held = readers.get(device.index)?.read(device) ?? new Set<string>();
    const last = pads[position].held;
    if (held.size !== last.size || [...held].some((input) => !last.has(input)))
      pads[position] = { ...pads[position], held };
  }
  if (pads.length !== before.length || pads.some((pad, position) => pad !== before[position]))
    gamepads.set(pads);
}

/** Keeps `gamepads` up to date until the signal aborts. With none plugged in it does no work. */
export function watchGamepads(signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const pollWhileAny = (): void => {
    clearTimeout(timer);
    poll();
    if (gamepads.get().length > 0) timer = setTimeout(pollWhileAny, POLL_MILLISECONDS);
  };
  addEventListener("gamepadconnected", pollWhileAny, { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  pollWhileAny();
}
