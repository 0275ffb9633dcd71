import { defineConfig } from "vitest/config";

export default defineConfig({
  root: import.meta.dirname,
  test: {
    name: "web",
    include: ["test/**/*.test.ts"],
    globalSetup: "test/harness/global-setup.ts",
    // As in the root's configuration: Vitest's own loader slows the emulator many times over.
    execArgv: ["--import", "tsx"],
    server: { deps: { external: [/packages\/\w+\/src\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
  },
});
