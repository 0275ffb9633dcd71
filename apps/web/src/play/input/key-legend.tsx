import type { ReactElement } from "react";
import { settings } from "../../settings/settings.ts";
import { useStore } from "../../state/store.ts";
import type { Action } from "./bindings.ts";
import { keyLabels, keyLayout } from "./key-label.ts";
import "./key-legend.css";

const ENTRIES: readonly (readonly [string, readonly Action[]])[] = [
  ["Move", ["left", "up", "down", "right"]],
  ["A", ["a"]],
  ["B", ["b"]],
  ["Start", ["start"]],
  ["Select", ["select"]],
  ["Pause", ["pause"]],
  ["Rewind", ["rewind"]],
  ["Fast-forward", ["fastForward"]],
];

/** The first player's keys, as they are bound. */
export function KeyLegend(): ReactElement {
  const [keys] = useStore(settings).keys;
  const layout = useStore(keyLayout);
  return (
    <ul className="key-legend" aria-label="Keys">
      {ENTRIES.map(([name, actions]) => {
        const labels = actions.flatMap((action) => keyLabels(keys[action], layout));
        return (
          <li key={name} hidden={labels.length === 0}>
            {labels.map((label, position) => (
              <kbd key={position}>{label}</kbd>
            ))}
            <span>{name}</span>
          </li>
        );
      })}
    </ul>
  );
}
