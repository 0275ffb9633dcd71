import { Store } from "../../state/store.ts";

/** While it is on, the game covers the rest of the app. That much works where a browser has no full screen. */
export const fullScreen = new Store(false);

export function toggleFullScreen(): void {
  const on = !fullScreen.get();
  fullScreen.set(on);
  if (!document.fullscreenEnabled) return;
  if (on) document.documentElement.requestFullscreen().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}

document.addEventListener("fullscreenchange", () => fullScreen.set(document.fullscreenElement !== null));
