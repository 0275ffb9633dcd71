import { rmSync } from "node:fs";
import type { TestProject } from "vitest/node";
import { buildApp } from "./build-app.ts";
import { findChromium } from "./chromium.ts";

declare module "vitest" {
  interface ProvidedContext {
    /** The folder of the built app; null where there is no browser to open it in. */
    builtApp: string | null;
  }
}

const NO_BROWSER = "found no Chromium or Chrome. Install one, or set CARTUNE_BROWSER to its path.";

export default function setup(project: TestProject): (() => void) | undefined {
  if (!findChromium()) {
    if (process.env.CI) throw new Error(`The browser tests must run in CI, but ${NO_BROWSER}`);
    console.warn(`Skipped the browser tests: ${NO_BROWSER}`);
    project.provide("builtApp", null);
    return undefined;
  }
  const folder = buildApp();
  project.provide("builtApp", folder);
  return () => rmSync(folder, { recursive: true });
}
