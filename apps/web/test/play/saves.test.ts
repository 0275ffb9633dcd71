import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser, downloadOf, pickFiles } from "../harness/browser.ts";
import {
  alertWith,
  button,
  expectProbe,
  playProbe,
  restingFrame,
  runFrames,
  saveUpTo,
  setTabHidden,
  SMALL_WINDOW,
  storedSave,
} from "../harness/playing.ts";
import { probeCartridge, readProbe } from "../harness/probe-cartridge.ts";

const sav = (first: number, length = 8192): Uint8Array => new Uint8Array(length).fill(first, 0, 1);

async function powerCycle(page: Page): Promise<void> {
  await button(page, "Console").click();
  await button(page, "Reset").click();
  await expectProbe(page, { resets: 2 });
  await button(page, "Power off and on").click();
  await expectProbe(page, { resets: 1 });
}

describeInBrowser("saves", (app) => {
  it("stores the battery save while the game runs, so that a tab may close unannounced", async () => {
    const page = await playProbe(app);
    await saveUpTo(page, 2);
    await expect.poll(() => storedSave(page)).toBe(2);
    await page.close();
    const reopened = await app.visit(page.context());
    await button(reopened, "Open probe").click();
    await expectProbe(reopened, { saved: 2 });
    await powerCycle(reopened);
    await expectProbe(reopened, { saved: 2 });
  });

  it("resumes a game where it was left, battery or not", async () => {
    const page = await playProbe(app, undefined, probeCartridge({ battery: false }));
    await button(page, "Console").click();
    await button(page, "Reset").click();
    await expectProbe(page, { resets: 2 });
    await pickFiles(page, [{ name: "other.nes", bytes: probeCartridge({ build: 2 }) }]);
    await expectProbe(page, { build: 2, resets: 1 });
    await page.reload();
    await button(page, "Open probe").locator("img").click();
    await expectProbe(page, { build: 1, resets: 2 });
  });

  it("exports a plain .sav, imports one of another size, and keeps what that replaces", async () => {
    const page = await playProbe(app);
    await saveUpTo(page, 1);
    await expect.poll(() => storedSave(page)).toBe(1);
    await button(page, "Saves").click();
    expect(await downloadOf(page, () => button(page, "Export .sav").click())).toEqual({
      name: "probe.sav",
      bytes: sav(1),
    });

    await pickFiles(page, [{ name: "small.sav", bytes: sav(40, 2048) }], "Import .sav");
    await expectProbe(page, { saved: 40 });
    await pickFiles(page, [{ name: "LARGE.SAV", bytes: sav(50, 32_768).fill(7, 20_000) }]);
    await expectProbe(page, { saved: 50 });
    await alertWith(page, "keeps only its first 8 KiB").getByLabel("Dismiss").click();
    await expect.poll(() => storedSave(page)).toBe(50);
    await pickFiles(page, [{ name: "empty.sav", bytes: new Uint8Array(0) }], "Import .sav");
    await alertWith(page, "The save file is empty").getByLabel("Dismiss").click();
    await expect.poll(() => button(page, "Restore").count()).toBe(2);
    await button(page, "Restore").last().click();
    await expectProbe(page, { saved: 1 });
  });

  it("saves and loads states with thumbnails, and refuses a damaged one and another game's", async () => {
    const page = await playProbe(app);
    await saveUpTo(page, 1);
    await button(page, "Saves").click();
    await button(page, "Pause").click();
    const frame = await restingFrame(page);
    await button(page, "Save to slot 3").click();
    const thumbnail = button(page, "Load slot 3").locator("img");
    await expect.poll(() => thumbnail.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(256);
    await button(page, "Resume").click();
    await saveUpTo(page, 2);
    await button(page, "Pause").click();
    await page.keyboard.press("F4");
    await expectProbe(page, { frame: frame + 1, saved: 1 });
    await page.getByText("Before loading a state").waitFor();

    const state = await downloadOf(page, () => button(page, "Export slot 3").click());
    await button(page, "Resume").click();
    await saveUpTo(page, 3);
    const damaged = state.bytes.map((byte, index) => (index === 500 ? byte ^ 1 : byte));
    await pickFiles(page, [{ name: state.name, bytes: damaged }], "Load a state file");
    await alertWith(page, /damaged.*The game goes on/)
      .getByLabel("Dismiss")
      .click();
    await runFrames(page, 2);
    await expectProbe(page, { saved: 3 });

    await pickFiles(page, [{ name: "other.nes", bytes: probeCartridge({ build: 2 }) }, state]);
    await alertWith(page, /another (game|cartridge).*The game goes on/).waitFor();
    await expectProbe(page, { build: 2, saved: 0 });
  });

  it("lets no tab overwrite another's save unasked, and keeps both", async () => {
    const first = await playProbe(app);
    await setTabHidden(first, true);
    const second = await playProbe(app, first.context());
    await saveUpTo(second, 3);
    await expect.poll(() => storedSave(second)).toBe(3);
    await second.close();

    await setTabHidden(first, false);
    await saveUpTo(first, 1);
    await alertWith(first, "Another tab has saved").waitFor();
    expect(await storedSave(first)).toBe(3);
    await button(first, "Use this tab's save").click();
    await expect.poll(() => storedSave(first)).toBe(1);
    await button(first, "Saves").click();
    await button(first, "Restore").first().click();
    await expectProbe(first, { saved: 3 });
  });

  it("says when storage is full, offers the save as a file, and stores it once there is room", async () => {
    const profile = await app.newProfile(SMALL_WINDOW);
    const devtools = await profile.newCDPSession(await profile.newPage());
    const { origin } = new URL(app.server.url);
    await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
    const page = await playProbe(app, profile);
    await saveUpTo(page, 1);
    await alertWith(page, "not being stored: the browser's storage is full").waitFor();
    expect((await downloadOf(page, () => button(page, "Download the save").click())).bytes).toEqual(sav(1));
    await page.keyboard.press("F2");
    await alertWith(page, "The state could not be stored").waitFor();

    await devtools.send("Storage.overrideQuotaForOrigin", { origin });
    await page.keyboard.press("p");
    await alertWith(page, "not being stored").waitFor({ state: "detached" });
    expect(await storedSave(page)).toBe(1);
  });

  it("plays with storage blocked, says so, and asks before the tab closes on an unstored save", async () => {
    const profile = await app.newProfile(SMALL_WINDOW);
    await profile.addInitScript(() => {
      const refuse = (): never => {
        throw new DOMException("", "SecurityError");
      };
      IDBFactory.prototype.open = refuse;
      Object.defineProperty(window, "localStorage", { get: refuse });
    });
    const page = await playProbe(app, profile);
    await saveUpTo(page, 1);
    await alertWith(page, "not being stored: the browser blocks storage").waitFor();
    const question = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    expect((await question).type()).toBe("beforeunload");
    await (await question).dismiss();
    expect((await readProbe(page)).saved).toBe(1);
  });
});
