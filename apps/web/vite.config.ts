import react from "@vitejs/plugin-react";
import { defaultClientConditions, defineConfig } from "vite";
import { contentSecurityPolicy } from "./plugins/content-security-policy.ts";
import { offlineCopy } from "./plugins/offline-copy.ts";
import { thirdPartyLicences } from "./plugins/third-party-licences.ts";

const licences = thirdPartyLicences("THIRD-PARTY-LICENSES.md");

/** Turned into variables, the console's constants would be loaded at every use. */
const rolldownOptions = { output: { topLevelVar: false } };

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [react(), contentSecurityPolicy(), licences.forPage, offlineCopy()],
  // With "web-app" the encoders load as .wasm files. Like inlined assets, they would otherwise be data:
  // addresses, which the policy refuses.
  resolve: { conditions: ["web-app", ...defaultClientConditions] },
  worker: { format: "es", plugins: () => [licences.forWorkers], rolldownOptions },
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    target: "es2022",
    rolldownOptions,
  },
});
