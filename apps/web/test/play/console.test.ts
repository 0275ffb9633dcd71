import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser, downloadOf, showView } from "../harness/browser.ts";
import {
  alertWith,
  button,
  expectProbe,
  playProbe,
  restingFrame,
  runFrames,
  saveUpTo,
  setTabHidden,
} from "../harness/playing.ts";
import { readProbe } from "../harness/probe-cartridge.ts";

const frameOf = async (page: Page): Promise<number> => (await readProbe(page)).frame;

async function pictureSize(page: Page): Promise<number[]> {
  const box = await page.getByRole("img", { name: "The game's picture" }).boundingBox();
  return [box!.width, box!.height];
}

describeInBrowser("the console in the page", (app) => {
  it("pauses, steps a frame at a time, and fast-forwards and rewinds while a key is held", async () => {
    const page = await playProbe(app);
    await page.keyboard.press("p");
    const paused = await restingFrame(page);
    await page.keyboard.press(".");
    await button(page, "Next frame").click();
    await expectProbe(page, { frame: paused + 2 });

    await page.keyboard.down("f");
    await runFrames(page, 60);
    await page.keyboard.up("f");
    const ahead = await restingFrame(page);
    // Each picture of it is four frames on.
    expect((ahead - paused - 2) % 4).toBe(0);

    await button(page, "Hold to rewind").hover();
    await page.mouse.down();
    await expect.poll(() => frameOf(page)).toBeLessThan(ahead - 30);
    await page.mouse.up();
    await button(page, "Resume").click();
    await expect.poll(() => frameOf(page)).toBeGreaterThan(ahead);
  });

  it("keeps RAM through a reset, and only the battery through power and a change of region", async () => {
    const page = await playProbe(app);
    await saveUpTo(page, 1);
    await button(page, "Console").click();
    await button(page, "Reset").click();
    await expectProbe(page, { resets: 2, saved: 1 });
    await button(page, "Power off and on").click();
    await expectProbe(page, { resets: 1, saved: 1 });
    await saveUpTo(page, 2);
    await page.getByLabel("Region").selectOption("PAL");
    await page.getByText("Mapper 0 · PAL").waitFor({ state: "attached" });
    await expectProbe(page, { build: 1, saved: 2 });
    await page.reload();
    await button(page, "Open probe").click();
    await page.getByText("Mapper 0 · PAL").waitFor({ state: "attached" });
  });

  it("stands still in a hidden tab and behind another view, and goes on from there", async () => {
    const page = await playProbe(app);
    await setTabHidden(page, true);
    const left = await restingFrame(page);
    await setTabHidden(page, false);
    await expect.poll(() => frameOf(page)).toBeGreaterThan(left);

    await button(page, "Library").click();
    const picture = (): Promise<string> =>
      page.locator(".screen canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const holdsStill = async (): Promise<boolean> =>
      (await picture()) === (await page.waitForTimeout(200).then(picture));
    await expect.poll(holdsStill).toBe(true);
    await showView(page, "Play");
    await runFrames(page, 2);
    await expectProbe(page, { resets: 1 });
  });

  it("reports a jammed CPU, and recovers by rewinding or by a reset", async () => {
    const page = await playProbe(app);
    const jam = async (): Promise<void> => {
      await page.keyboard.down("Shift");
      await page.keyboard.down("KeyZ");
      await alertWith(page, /jammed at \$C[0-9A-F]{3}/).waitFor();
      await page.keyboard.up("Shift");
      await page.keyboard.up("KeyZ");
    };
    await runFrames(page, 10);
    await jam();
    await page.keyboard.down("r");
    await alertWith(page, "jammed").waitFor({ state: "detached" });
    await page.keyboard.up("r");
    await jam();
    await button(page, "Reset the console").click();
    await expectProbe(page, { resets: 2 });
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  it("scales, shapes and trims the picture, fills the screen, and saves a screenshot", async () => {
    const page = await playProbe(app, await app.newProfile({ viewport: { width: 1100, height: 640 } }));
    await button(page, "Console").click();
    await page.getByLabel("Scaling").selectOption("Whole multiples");
    await expect.poll(() => pictureSize(page)).toEqual([512, 448]);
    expect(
      await page.locator(".screen canvas").evaluate((canvas) => getComputedStyle(canvas).imageRendering),
    ).toBe("pixelated");
    await page.getByLabel("Overscan").selectOption("Show everything");
    await expect.poll(() => pictureSize(page)).toEqual([512, 480]);
    await page.getByLabel("Pixel shape").selectOption("As on a television");
    await expect.poll(() => pictureSize(page)).toEqual([Math.round((512 * 8) / 7), 480]);

    await page.getByLabel("Overscan").selectOption("Trim every edge");
    const png = await downloadOf(page, () => button(page, "Save a screenshot").click());
    const header = Buffer.from(png.bytes);
    expect(png.name).toMatch(/^probe \d+\.png$/);
    expect([header.toString("latin1", 1, 4), header.readUInt32BE(16), header.readUInt32BE(20)]).toEqual([
      "PNG",
      240,
      224,
    ]);

    await button(page, "Close the panel").click();
    await page.getByLabel("Game", { exact: true }).dblclick();
    await page.waitForFunction(() => document.fullscreenElement !== null);
    const room = await page.getByLabel("Game", { exact: true }).boundingBox();
    expect(room).toMatchObject(await page.evaluate(() => ({ width: innerWidth, height: innerHeight })));
  });
});
