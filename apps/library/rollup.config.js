import { dts } from "rollup-plugin-dts";

const PACKAGES = ["core", "files", "music", "export"];

const compilerOptions = {
  // Reached through node_modules, each file would count as a library and be compiled on its own.
  paths: Object.fromEntries(PACKAGES.map((name) => [`@cartune/${name}/*`, [`./packages/${name}/src/*.ts`]])),
  // `npm run typecheck` checks; here only the declarations are wanted.
  noCheck: true,
  // Members marked as internal are no part of the promise.
  stripInternal: true,
  lib: ["lib.es2023.d.ts"],
  types: [],
};

/** Gathers the library's types into one file, since the packages that they come from are not installed. */
export default {
  input: "apps/library/src/index.ts",
  output: { file: "dist/library/index.d.ts" },
  plugins: [dts({ tsconfig: "tsconfig.json", compilerOptions })],
};
