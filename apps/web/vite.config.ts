import react from "@vitejs/plugin-react";
import { defaultClientConditions, defineConfig } from "vite";
import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // The FLAC, MP3 and Ogg encoders are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The development server needs inline code. */
function contentSecurityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY };
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

function offlineCopy(): Plugin[] {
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

/** Turned into variables, the console's constants would be loaded at every use. */
const rolldownOptions = { output: { topLevelVar: false } };

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [react(), contentSecurityPolicy(), offlineCopy()],
  // With "web-app" the encoders load as .wasm files. Like inlined assets, they would otherwise be data:
  // addresses, which the policy refuses.
  resolve: { conditions: ["web-app", ...defaultClientConditions] },
  worker: { format: "es", rolldownOptions },
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    target: "es2022",
    license: { fileName: "THIRD-PARTY-LICENSES.md" },
    rolldownOptions,
  },
});
