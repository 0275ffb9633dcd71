import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/** The manifest and the service worker that make the app installable, and let it open with no connection. */
export function offlineCopy(): Plugin[] {
  const icons = [192, 512].map((size) => ({
    src: `icon-${size}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
  }));
  return VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: "Cartune",
      short_name: "Cartune",
      description: "Play an NES cartridge, see its music in a tracker, and export its soundtrack.",
      theme_color: "#14171c",
      background_color: "#0e1014",
      icons: [...icons, { ...icons[1], purpose: "maskable" }],
    },
    workbox: {
      // Only the app: a game that a link names is always fetched anew.
      globPatterns: ["index.html", "icon*", "assets/*"],
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      clientsClaim: true,
    },
  });
}
