/// <reference types="vite-plugin-pwa/vanillajs" />
import { notify } from "../state/notices.ts";

/** The offline copy includes the encoders, and must not compete with what the page needs first. */
const DELAY_MILLISECONDS = 2000;

async function register(): Promise<void> {
  const { registerSW } = await import("virtual:pwa-register");
  // A new version waits to be asked for: taking over would pull the old one's files from under a running game.
  const update = registerSW({
    onNeedRefresh: () =>
      notify("warning", "A new version of Cartune is ready.", { label: "Reload", run: () => void update() }),
  });
}

/** Keeps a copy of the app in the browser, so that it can be installed and opens with no connection. */
export function keepOfflineCopy(): void {
  // Where that fails, the app works as long as its host does, and the next visit tries again.
  setTimeout(() => void register().catch(() => undefined), DELAY_MILLISECONDS);
}
