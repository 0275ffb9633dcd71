import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { BuildEnvironmentOptions, Plugin } from "vite";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

const COMMAND_SOURCE = join(import.meta.dirname, "apps/cli/src");

/** A worker thread needs a file of its own: `export/render-worker.ts` becomes `render-worker.js`. */
const workers = Object.fromEntries(
  readdirSync(COMMAND_SOURCE, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith("-worker.ts"))
    .map((path) => [basename(path, ".ts"), join(COMMAND_SOURCE, path)]),
);

/** One bundle starts faster than a tree of packages. Only the audio encoders are installed beside it. */
const BUNDLE_ALL_BUT_ENCODERS = { noExternal: true as const, external: Object.keys(manifest.dependencies) };

function bundle(
  outDir: string,
  input: Record<string, string>,
  format: "cjs" | "es",
): BuildEnvironmentOptions {
  return {
    outDir,
    // Old enough for every supported Node, new enough to keep class fields native, and so object shapes fixed.
    target: "es2023",
    license: { fileName: "THIRD-PARTY-LICENSES.md" },
    rolldownOptions: {
      input,
      // Otherwise the library would also export whatever its encoders share with it.
      preserveEntrySignatures: "strict",
      // V8 folds a module's own `const` into optimised code, but reloads a `var` or an import on every use.
      output: {
        topLevelVar: false,
        format,
        dynamicImportInCjs: false,
        entryFileNames: "[name].js",
        // Node starts sooner with less to scan. Names stay, for stack traces and profiles.
        minify: { compress: false, mangle: false },
        codeSplitting: { groups: [{ name: "core", test: /packages[\\/]core[\\/]src/ }] },
        chunkFileNames: "[name]-[hash].js",
      },
      optimization: { inlineConst: { mode: "all" } },
    },
  };
}

/** The command is CommonJS, which Node loads much sooner than ES modules, and whose bytecode can be kept. */
const markAsCommonJs: Plugin = {
  name: "mark-as-commonjs",
  generateBundle({ format }) {
    if (format === "cjs")
      this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
  },
};

/** Builds the command and the library. The web app has its own configuration in apps/web. */
export default defineConfig({
  publicDir: false,
  plugins: [markAsCommonJs],
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.command);
      await builder.build(builder.environments.library);
    },
  },
  environments: {
    command: {
      consumer: "server",
      resolve: BUNDLE_ALL_BUT_ENCODERS,
      build: bundle("dist/node", { cartune: join(COMMAND_SOURCE, "main.ts"), ...workers }, "cjs"),
    },
    // Without Node's export conditions, so that the same file also runs in a browser.
    library: {
      consumer: "server",
      resolve: { ...BUNDLE_ALL_BUT_ENCODERS, conditions: ["module"] },
      build: bundle("dist/library", { index: "apps/library/src/index.ts" }, "es"),
    },
  },
  test: {
    projects: [
      {
        test: {
          name: "node",
          include: ["{packages,apps}/*/test/**/*.test.ts", "{roms,tools}/**/*.test.ts"],
          exclude: ["apps/web/**"],
          // Vitest's own loader turns each imported constant into a getter, which slows the emulator many times over.
          execArgv: ["--import", "tsx"],
          server: { deps: { external: [/packages\/\w+\/src\//] } },
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      "apps/web/vitest.config.ts",
    ],
  },
});
