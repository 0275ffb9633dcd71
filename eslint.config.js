import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each layer may import only the layers before it. */
const LAYERS = ["core", "files", "music", "export"];
const APPS = ["cli", "web", "library"];
const HOST_GLOBALS = ["window", "document", "navigator", "self", "process", "Buffer"];

function layerRules(layer, index) {
  const later = [...LAYERS.slice(index + 1), ...APPS].map((name) => `@cartune/${name}`);
  const patterns = [
    { group: later, message: "Imports point one way: apps, export, music, files, core." },
    { group: ["node:*"], message: "Packages also run in the browser." },
    { regex: "^(\\.\\./)+[^/]+/(.+/)?src/", message: "Import another package by its name." },
  ];
  if (layer === "core") patterns.push({ regex: "^[^.]", message: "The core has no dependency." });
  return {
    files: [`packages/${layer}/src/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...HOST_GLOBALS],
    },
  };
}

export default defineConfig(
  globalIgnores(["dist", "build", "coverage"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "no-new-func": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{packages,apps}/*/src/**/*.{ts,tsx}", "tools/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: ["apps/web/src/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["**/test/**"],
    languageOptions: { globals: globals.browser },
    rules: { "@typescript-eslint/no-non-null-assertion": "off" },
  },
  LAYERS.map(layerRules),
);
