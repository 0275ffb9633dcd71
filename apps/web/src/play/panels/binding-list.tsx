import { useEffect } from "react";
import type { ReactElement } from "react";
import { settings } from "../../settings/settings.ts";
import { useStore } from "../../state/store.ts";
import { ACTION_LABELS, ACTIONS, BUTTONS } from "../input/bindings.ts";
import { keyLabels, keyLayout } from "../input/key-label.ts";
import { heldKeys } from "../input/keyboard.ts";
import { rebinding, restoreDefaults, startRebinding } from "../input/rebinding.ts";
import type { Device } from "../input/rebinding.ts";

/** A device's bindings. Each lights up while it is held, and is changed by a click. */
export function BindingList({ device }: { device: Device }): ReactElement {
  const { keys, gamepads } = useStore(settings);
  const layout = useStore(keyLayout);
  const keysDown = useStore(heldKeys);
  const waiting = useStore(rebinding)?.action;
  useEffect(() => () => rebinding.get()?.stop(), []);

  const keyboard = device.kind === "keyboard";
  const bindings = keyboard ? keys[device.player] : (gamepads[device.pad.model] ?? device.pad.defaults);
  const held = keyboard ? keysDown : device.pad.held;
  // One keyboard needs each command only once.
  const actions = keyboard && device.player > 0 ? BUTTONS : ACTIONS;

  return (
    <>
      <ul className="bindings">
        {actions.map((action) => {
          const inputs = bindings[action] ?? [];
          const bound = (keyboard ? keyLabels(inputs, layout) : inputs).join(", ") || "none";
          const shown = action === waiting ? `Press a ${keyboard ? "key" : "button"}…` : bound;
          return (
            <li key={action}>
              <button
                type="button"
                className={inputs.some((input) => held.has(input)) ? "quiet held" : "quiet"}
                aria-label={`${ACTION_LABELS[action]}: ${shown}`}
                aria-pressed={action === waiting}
                onClick={() => startRebinding(device, action)}
              >
                {ACTION_LABELS[action]}
                <span className="mono ellipsis">{shown}</span>
              </button>
            </li>
          );
        })}
      </ul>
      <button type="button" onClick={() => restoreDefaults(device)}>
        Restore the defaults
      </button>
    </>
  );
}
