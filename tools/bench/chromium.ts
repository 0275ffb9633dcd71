import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { build, mergeConfig } from "vite";
import { findChromium, launchChromium } from "../../apps/web/test/harness/chromium.ts";
import { serveFolder } from "../../apps/web/test/harness/static-server.ts";
import webApp from "../../apps/web/vite.config.ts";
import type * as FramesPage from "./frames-page.ts";
import { frameRate, races } from "./frames.ts";
import { printRow, speedRatio } from "./rounds.ts";

const SCRIPT = "frames-page.js";

/** With the web app's own build settings, since they decide how well V8 can compile the console. */
async function buildPage(outDir: string): Promise<void> {
  const rolldownOptions = {
    input: join(import.meta.dirname, "frames-page.ts"),
    preserveEntrySignatures: "strict",
    output: { entryFileNames: SCRIPT },
  };
  const appSettings = { configFile: false, logLevel: "error", build: webApp.build };
  await build(mergeConfig(appSettings, { publicDir: false, build: { outDir, rolldownOptions } }));
  writeFileSync(join(outDir, "index.html"), "<!doctype html><title>Frames a second</title>");
}

async function printRaces(page: Page): Promise<void> {
  for (const { name, rom, buttons, leadIn } of races()) {
    const [ours, jsnes] = await page.evaluate(
      async ({ script, race }) => ((await import(script)) as typeof FramesPage).runRace(race),
      { script: page.url() + SCRIPT, race: { rom, buttons, leadIn } },
    );
    printRow(name, frameRate(ours), frameRate(jsnes), speedRatio(ours, jsnes));
  }
}

/** Frames a second in a page, on the same workloads as in Node. */
export async function benchChromium(scratch: string): Promise<void> {
  if (!findChromium()) return console.log("Skipped Chromium: it is not on the PATH or in $CARTUNE_BROWSER.");
  const folder = join(scratch, "page");
  await buildPage(folder);
  const browser = await launchChromium();
  const server = await serveFolder(folder);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    printRow(`Frames a second, Chromium ${parseInt(browser.version())}`, "Cartune", "jsnes", "to jsnes");
    await printRaces(page);
  } finally {
    await browser.close();
    await server.close();
  }
}
