import { Store } from "../../state/store.ts";

const MODIFIERS = /^(Control|Alt|Meta)/;
const PRESSES = /^(Enter|NumpadEnter|Space)$/;
const NONE: ReadonlySet<string> = new Set();

/** The codes of the game's keys that are down. */
export const heldKeys = new Store(NONE);

/** A control that has the focus keeps the keys that work it, and the browser keeps its shortcuts. */
function belongsElsewhere(event: KeyboardEvent): boolean {
  if ((event.ctrlKey || event.metaKey || event.altKey) && !MODIFIERS.test(event.code)) {
    // Unless the modifier is itself a button of the game.
    if (![...heldKeys.get()].some((code) => MODIFIERS.test(code))) return true;
  }
  if (!(event.target instanceof Element)) return false;
  if (event.target.closest("input, select, textarea, dialog")) return true;
  return PRESSES.test(event.code) && event.target.closest("button, a, summary") !== null;
}

/** Keeps `heldKeys` up to date until the signal aborts. */
export function watchKeyboard(isBound: (code: string) => boolean, signal: AbortSignal): void {
  const releaseAll = (): void => heldKeys.set(NONE);
  const press = (event: KeyboardEvent): void => {
    if (!isBound(event.code) || belongsElsewhere(event)) return;
    event.preventDefault();
    if (!heldKeys.get().has(event.code)) heldKeys.set(new Set([...heldKeys.get(), event.code]));
  };
  const release = ({ code, shiftKey }: KeyboardEvent): void => {
    // macOS reports no release while Command is down, and Windows only the last of two Shifts.
    if (code.startsWith("Meta")) return releaseAll();
    const stillDown = (held: string): boolean => held !== code && (shiftKey || !held.startsWith("Shift"));
    heldKeys.set(new Set([...heldKeys.get()].filter(stillDown)));
  };
  addEventListener("keydown", press, { signal });
  addEventListener("keyup", release, { signal, capture: true });
  // No release is reported once the page has lost the keyboard.
  for (const loss of ["blur", "contextmenu"]) addEventListener(loss, releaseAll, { signal });
  signal.addEventListener("abort", releaseAll);
}
