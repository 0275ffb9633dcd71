import { dts } from "rollup-plugin-dts";

/** Gathers the library's types into one file, since the packages that they come from are not installed. */
export default {
  input: "apps/library/src/index.ts",
  output: { file: "dist/library/index.d.ts" },
  plugins: [dts({ respectExternal: true, tsconfig: "tsconfig.json", compilerOptions: { types: [] } })],
};
