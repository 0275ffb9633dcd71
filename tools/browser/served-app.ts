import { rmSync } from "node:fs";
import type { Browser } from "playwright-core";
import { buildApp } from "../../apps/web/test/harness/build-app.ts";
import { launchChromium } from "../../apps/web/test/harness/chromium.ts";
import { serveFolder } from "../../apps/web/test/harness/static-server.ts";
import type { StaticServer } from "../../apps/web/test/harness/static-server.ts";

export interface ServedApp {
  readonly browser: Browser;
  readonly server: StaticServer;
  readonly folder: string;
}

/** Builds the web app and serves it to a Chromium, for as long as the task takes. */
export async function withServedApp<T>(task: (app: ServedApp) => Promise<T>): Promise<T> {
  const folder = buildApp();
  const server = await serveFolder(folder);
  let browser: Browser | undefined;
  try {
    browser = await launchChromium();
    return await task({ browser, server, folder });
  } finally {
    await browser?.close();
    await server.close();
    rmSync(folder, { recursive: true });
  }
}
