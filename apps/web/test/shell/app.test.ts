import type { Page } from "playwright-core";
import { expect, inject, it, onTestFinished } from "vitest";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describeInBrowser, showView } from "../harness/browser.ts";
import { button, expectProbe, playProbe, SMALL_WINDOW } from "../harness/playing.ts";
import { probeCartridge } from "../harness/probe-cartridge.ts";
import { serveFolder } from "../harness/static-server.ts";

const PANELS = ["Sound", "Saves", "Controls", "Console"];

async function expectPicture(page: Page): Promise<void> {
  const colours = (canvas: HTMLCanvasElement): number =>
    new Set(
      new Uint32Array(canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height).data.buffer),
    ).size;
  await expect
    .poll(() => page.getByRole("img", { name: "The game's picture" }).evaluate(colours))
    .toBeGreaterThan(3);
}

/** Controls with no accessible name, and those that stick out of the window at a side. */
async function faultyControls(page: Page): Promise<string[]> {
  const tree = await page.locator("body").ariaSnapshot();
  const nameless = tree.match(/^\s*- (button|combobox|slider|searchbox|tab|checkbox)(:| \[|$).*/gm) ?? [];
  const outside = await page
    .locator("button, select, input")
    .evaluateAll((controls) =>
      controls
        .filter(
          (control) =>
            control.getBoundingClientRect().left < 0 || control.getBoundingClientRect().right > innerWidth,
        )
        .map((control) => control.outerHTML),
    );
  return [...nameless, ...outside];
}

describeInBrowser("the app", (app) => {
  it("plays the demo at one click, with the keys on screen, after under 250 KB of gzipped script", async () => {
    app.server.requested.length = 0;
    const page = await app.visit(await app.newProfile(SMALL_WINDOW));
    await page.getByRole("list", { name: "Keys" }).getByText("Enter").waitFor();
    await button(page, "Play the demo").click();
    await expectPicture(page);
    await page.getByRole("list", { name: "Keys" }).getByText("Enter").waitFor();

    const scripts = new Set(app.server.requested.filter((name) => /\.(js|wasm)$/.test(name)));
    const sizes = [...scripts].map((name) => gzipSync(readFileSync(join(inject("builtApp")!, name))).length);
    expect([...scripts].join()).toMatch(/console\.worker/);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
  });

  it("works by keyboard alone, and remembers the theme", async () => {
    const page = await app.visit(await app.newProfile(SMALL_WINDOW));
    const pressOn = async (name: string): Promise<void> => {
      const focused = (): Promise<boolean> =>
        button(page, name).evaluate((element) => element === document.activeElement);
      for (let tabs = 0; tabs < 30 && !(await focused()); tabs++) await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
    };
    const background = (): Promise<string> =>
      page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(14, 16, 20)");
    await pressOn("Switch to the light theme");
    await page.reload();
    await button(page, "Switch to the dark theme").waitFor();
    expect(await background()).toBe("rgb(241, 242, 244)");
    await pressOn("Play the demo");
    await expectPicture(page);
    await pressOn("Saves");
    await pressOn("Save to slot 2");
    await page.getByText("Saved to slot 2").waitFor();
  });

  it("names every control, and fits them all into 390 px", async () => {
    const page = await app.visit(
      await app.newProfile({ viewport: { width: 390, height: 750 }, hasTouch: true }),
    );
    await button(page, "Play the demo").waitFor();
    expect(await faultyControls(page)).toEqual([]);
    await button(page, "Play the demo").click();
    for (const panel of PANELS) {
      await button(page, panel).click();
      await page.getByRole("complementary", { name: panel }).getByRole("button").nth(1).waitFor();
      expect(await faultyControls(page)).toEqual([]);
    }
  });

  it("runs no script that is put into the page", async () => {
    const page = await app.visit();
    await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow(
      /Content Security Policy/,
    );
    expect(await page.title()).toBe("Cartune");
    app.faults.length = 0;
  });

  it("can be installed, and opens its library, the demo and every view with no connection", async () => {
    const profile = await app.newProfile({ ...SMALL_WINDOW, serviceWorkers: "allow" });
    const page = await playProbe(app, profile);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    const devtools = await profile.newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

    // A linked game is never served from the offline copy.
    for (const build of [2, 3]) {
      app.server.extraFiles.set("linked.nes", probeCartridge({ build }));
      await page.goto(`${app.server.url}?rom=linked.nes`);
      await expectProbe(page, { build });
    }

    await app.server.close();
    onTestFinished(async () => void (app.server = await serveFolder(inject("builtApp")!)));
    await page.goto(app.server.url);
    await button(page, "Open probe").click();
    await expectProbe(page, { build: 1 });
    await button(page, "Library").click();
    await button(page, "Play the demo").click();
    await expectPicture(page);
    for (const view of ["Tracker", "Export"] as const) {
      await showView(page, view);
      await page
        .getByRole("tabpanel", { name: view })
        .getByText("Ion Storm")
        .first()
        .waitFor({ state: "attached" });
    }
  });
});
