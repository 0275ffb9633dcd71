import react from "@vitejs/plugin-react";
import { defaultClientConditions, defineConfig } from "vite";
import type { Plugin } from "vite";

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

/** Turned into variables, the console's constants would be loaded at every use. */
const rolldownOptions = { output: { topLevelVar: false } };

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [react(), contentSecurityPolicy()],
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
