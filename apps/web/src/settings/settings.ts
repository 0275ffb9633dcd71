import { setMasterVolume } from "../sound/audio-context.ts";
import { notify } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { showTheme } from "../theme/theme.ts";
import { formatSettings, parseSettings } from "./settings-format.ts";
import type { Settings } from "./settings-format.ts";

/** In local storage, which can be read at once: the theme is right from the first paint. */
const STORAGE_KEY = "cartune.settings";

function storedSettings(): Settings {
  try {
    return parseSettings(localStorage.getItem(STORAGE_KEY));
  } catch {
    return parseSettings(null);
  }
}

export const settings = new Store(storedSettings());

export function changeSettings(changes: Partial<Settings>): void {
  settings.update(changes);
  try {
    localStorage.setItem(STORAGE_KEY, formatSettings(settings.get()));
  } catch {
    notify("info", "The browser will not store settings, so this one lasts until the page closes.");
  }
}

function apply(): void {
  const { theme, volume, muted } = settings.get();
  showTheme(theme);
  // Squared, so that equal steps of the slider sound about equal.
  setMasterVolume(muted ? 0 : volume ** 2);
}

/** Keeps the page's theme and volume in step with the settings, which other tabs may change too. */
export function followSettings(): void {
  apply();
  settings.subscribe(apply);
  addEventListener("storage", ({ key }) => {
    if (key === STORAGE_KEY) settings.set(storedSettings());
  });
}
