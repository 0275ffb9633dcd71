import { changeSettings, settings } from "../../settings/settings.ts";
import { Store } from "../../state/store.ts";
import { DEFAULT_KEYS, rebind, withoutInput } from "./bindings.ts";
import type { Action } from "./bindings.ts";
import { gamepads } from "./gamepads.ts";
import type { ConnectedGamepad } from "./gamepads.ts";

export type Device =
  | { readonly kind: "keyboard"; readonly player: number }
  | { readonly kind: "gamepad"; readonly pad: ConnectedGamepad };

/** The action that waits for a key or a button. The game gets no input meanwhile. */
export const rebinding = new Store<{ readonly action: Action; readonly stop: () => void } | null>(null);

function bindKey(player: number, action: Action, code: string): void {
  const keys = settings.get().keys;
  changeSettings({
    keys: keys.map((old, whose) => (whose === player ? rebind(old, action, code) : withoutInput(old, code))),
  });
}

function bindGamepadInput({ model, defaults }: ConnectedGamepad, action: Action, input: string): void {
  const remapped = settings.get().gamepads;
  changeSettings({ gamepads: { ...remapped, [model]: rebind(remapped[model] ?? defaults, action, input) } });
}

/** Binds the action to the next thing that is pressed on the device. Escape, Tab or a click calls it off. */
export function startRebinding(device: Device, action: Action): void {
  rebinding.get()?.stop();
  const listening = new AbortController();
  const { signal } = listening;
  const stop = (): void => {
    listening.abort();
    rebinding.set(null);
  };
  rebinding.set({ action, stop });

  const takeKey = (event: KeyboardEvent): void => {
    if (event.code === "Tab" || event.code === "Escape") return stop();
    event.preventDefault();
    event.stopPropagation();
    if (device.kind !== "keyboard" || event.repeat) return;
    bindKey(device.player, action, event.code);
    stop();
  };
  addEventListener("keydown", takeKey, { capture: true, signal });
  addEventListener("pointerdown", stop, { capture: true, signal });
  if (device.kind === "gamepad") signal.addEventListener("abort", takeGamepadInput(device.pad, action, stop));
}

/** It ends when the input is let go, or the game would see the press. */
function takeGamepadInput(pad: ConnectedGamepad, action: Action, stop: () => void): () => void {
  let taken: string | undefined;
  return gamepads.subscribe(() => {
    const held = gamepads.get().find(({ index }) => index === pad.index)?.held;
    if (!held || (taken !== undefined && !held.has(taken))) return stop();
    if (taken !== undefined) return;
    taken = [...held].find((input) => !pad.held.has(input));
    if (taken !== undefined) bindGamepadInput(pad, action, taken);
  });
}

export function restoreDefaults(device: Device): void {
  if (device.kind === "keyboard") return changeSettings({ keys: DEFAULT_KEYS });
  const others = Object.entries(settings.get().gamepads).filter(([model]) => model !== device.pad.model);
  changeSettings({ gamepads: Object.fromEntries(others) });
}
