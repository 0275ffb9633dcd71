import type { BrowserContext, Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { pickFiles } from "./browser.ts";
import type { App } from "./browser.ts";
import { probeCartridge, readProbe } from "./probe-cartridge.ts";
import type { ProbeReading } from "./probe-cartridge.ts";

/** A small window keeps drawing cheap where there is no graphics card. */
export const SMALL_WINDOW = { viewport: { width: 760, height: 480 } };

export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true });
export const alertWith = (page: Page, text: string | RegExp): Locator =>
  page.getByRole("alert").filter({ hasText: text });

export async function expectProbe(page: Page, expected: Partial<ProbeReading>): Promise<void> {
  await expect.poll(() => readProbe(page)).toMatchObject(expected);
}

/** Waits until the probe has run so many more frames. */
export async function runFrames(page: Page, count: number): Promise<void> {
  const { frame } = await readProbe(page);
  await expect.poll(async () => (await readProbe(page)).frame).toBeGreaterThanOrEqual(frame + count);
}

/** A tab with the probe cartridge running. */
export async function playProbe(app: App, profile?: BrowserContext, bytes = probeCartridge()): Promise<Page> {
  const page = await app.visit(profile ?? (await app.newProfile(SMALL_WINDOW)));
  await pickFiles(page, [{ name: "probe.nes", bytes }]);
  await expectProbe(page, { build: 1 });
  return page;
}

/** Presses A until the probe's battery save holds `count`. */
export async function saveUpTo(page: Page, count: number): Promise<void> {
  for (let { saved } = await readProbe(page); saved < count; saved++) {
    await page.keyboard.press("x");
    await expectProbe(page, { saved: saved + 1, pad1: 0 });
  }
}

/** The frame at which the game has come to rest, once the last pictures have arrived. */
export async function restingFrame(page: Page): Promise<number> {
  for (let last = -1; ; await page.waitForTimeout(200)) {
    const { frame } = await readProbe(page);
    if (frame === last) return frame;
    last = frame;
  }
}

/** The first byte of the battery save that the browser has stored, for a profile that holds one game. */
export function storedSave(page: Page): Promise<number | undefined> {
  return page.evaluate(
    () =>
      new Promise<number | undefined>((resolve) => {
        const opening = indexedDB.open("cartune");
        opening.onsuccess = () => {
          const reading = opening.result.transaction("batteries").objectStore("batteries").getAll();
          reading.onsuccess = () => resolve(reading.result[0]?.data[0]);
          opening.result.close();
        };
      }),
  );
}

/** Playwright keeps every tab visible, so the page is told otherwise. */
export function setTabHidden(page: Page, hidden: boolean): Promise<void> {
  return page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);
}
