import { readFile } from "node:fs/promises";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, inject } from "vitest";
import { launchChromium } from "./chromium.ts";
import { serveFolder } from "./static-server.ts";
import type { StaticServer } from "./static-server.ts";

export type ViewName = "Play" | "Tracker" | "Export";

export interface TestFile {
  name: string;
  bytes: Uint8Array;
}

/** The built app on a static host. Every test starts with a new browser profile. */
export class App {
  browser!: Browser;
  server!: StaticServer;
  /** Uncaught errors, policy violations and outside requests. Any of them fails the test. */
  readonly faults: string[] = [];

  async newProfile(options: BrowserContextOptions = {}): Promise<BrowserContext> {
    const viewport = { width: 1280, height: 800 };
    const context = await this.browser.newContext({ viewport, serviceWorkers: "block", ...options });
    context.setDefaultTimeout(60_000);
    context.on("weberror", (error) => this.faults.push(String(error.error().stack)));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) this.faults.push(message.text());
    });
    context.on("request", (request) => {
      const { hostname, protocol } = new URL(request.url());
      if (protocol !== "blob:" && hostname !== "127.0.0.1") this.faults.push(`Requested ${request.url()}`);
    });
    return context;
  }

  /** A tab on the first screen. `address` is added to the app's own, as in `?rom=game.nes`. */
  async visit(profile?: BrowserContext, address = ""): Promise<Page> {
    const page = await (profile ?? (await this.newProfile())).newPage();
    await page.goto(this.server.url + address);
    return page;
  }

  /** A tab with the demo open in the given view. */
  async openDemo(view: ViewName = "Play", profile?: BrowserContext): Promise<Page> {
    const page = await this.visit(profile, `#${view.toLowerCase()}`);
    await page.getByRole("button", { name: /the demo/ }).click();
    await page.getByRole("tabpanel", { name: view }).waitFor();
    return page;
  }
}

export async function showView(page: Page, view: ViewName): Promise<void> {
  await page.getByRole("tab", { name: view }).click();
}

/** Chooses files in the picker that a button opens. */
export async function pickFiles(page: Page, files: TestFile[], button = "Open a file"): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button }).first().click();
  const mimeType = "application/octet-stream";
  await (
    await chooser
  ).setFiles(files.map(({ name, bytes }) => ({ name, mimeType, buffer: Buffer.from(bytes) })));
}

/** The file that an action downloads. */
export async function downloadOf(page: Page, action: () => Promise<unknown>): Promise<TestFile> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: new Uint8Array(await readFile(await download.path())) };
}

/** A group of tests in Chromium, skipped where there is none. */
export function describeInBrowser(name: string, define: (app: App) => void, flags: string[] = []): void {
  const folder = inject("builtApp");
  describe.skipIf(folder === null)(name, () => {
    const app = new App();
    beforeAll(async () => {
      [app.browser, app.server] = await Promise.all([launchChromium(flags), serveFolder(folder!)]);
    });
    afterEach(async () => {
      await Promise.all(app.browser.contexts().map((context) => context.close()));
      expect(app.faults.splice(0)).toEqual([]);
    });
    afterAll(async () => {
      await app.browser.close();
      await app.server.close();
    });
    define(app);
  });
}
