import { Store, useStore } from "../state/store.ts";

export type Theme = "dark" | "light";

const shownTheme = new Store<Theme>("dark");

export function showTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  shownTheme.set(theme);
}

/** Changes after the page's tokens have, so a canvas can redraw with their new values. */
export function useTheme(): Theme {
  return useStore(shownTheme);
}
