import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, inject, it, onTestFinished, vi } from "vitest";
import { startServer } from "../../../cli/src/play/server.ts";
import { describeInBrowser, downloadOf, pickFiles } from "../harness/browser.ts";
import {
  alertWith,
  button,
  expectProbe,
  runFrames,
  saveUpTo,
  SMALL_WINDOW,
  storedSave,
} from "../harness/playing.ts";
import { probeCartridge } from "../harness/probe-cartridge.ts";

describeInBrowser("cartune play --watch", (app) => {
  async function watch(firstBuild: Uint8Array) {
    const folder = mkdtempSync(join(tmpdir(), "cartune-"));
    const path = join(folder, "my game.nes");
    writeFileSync(path, firstBuild);
    const terminal = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    const server = await startServer(inject("builtApp")!, path, { port: 0, watch: true });
    onTestFinished(async () => {
      terminal.mockRestore();
      await server.close();
      rmSync(folder, { recursive: true });
    });
    const page = await (await app.newProfile(SMALL_WINDOW)).newPage();
    await page.goto(server.url);
    await expectProbe(page, { build: 1 });
    return { page, path, terminal };
  }

  it("loads each whole build with the battery save of the last, and ignores a half-written one", async () => {
    const { page, path, terminal } = await watch(probeCartridge({ build: 1 }));
    await saveUpTo(page, 2);

    writeFileSync(path, probeCartridge({ build: 2 }).subarray(0, 10_000));
    await expect.poll(() => terminal.mock.calls.join()).toContain("cut off");
    await runFrames(page, 2);
    await expectProbe(page, { build: 1 });

    writeFileSync(path, probeCartridge({ build: 2 }));
    await expectProbe(page, { build: 2, saved: 2, resets: 1 });
    await saveUpTo(page, 3);
    writeFileSync(path, probeCartridge({ build: 3 }));
    await expectProbe(page, { build: 3, saved: 3 });
    expect(await page.getByRole("alert").count()).toBe(0);
    await button(page, "Library").click();
    await page.getByText("What you open is kept here").waitFor();
  });

  it("carries over what a game has flashed, without putting the old program over the new", async () => {
    const UNUSED_OFFSET = 0x3000;
    const flashBuild = (build: number): Uint8Array => probeCartridge({ build, mapper: 30 });
    const flashed = (build: number): Uint8Array =>
      flashBuild(build)
        .slice(16, 16 + 0x4000)
        .fill(77, UNUSED_OFFSET, UNUSED_OFFSET + 1);
    const { page, path } = await watch(flashBuild(1));
    await pickFiles(page, [{ name: "ram.sav", bytes: new Uint8Array(8192) }]);
    await alertWith(page, "must be 16 KiB").getByLabel("Dismiss").click();
    expect(await storedSave(page)).toBeUndefined();
    await pickFiles(page, [{ name: "flash.sav", bytes: flashed(1) }]);
    await expect.poll(() => storedSave(page)).toBeDefined();
    writeFileSync(path, flashBuild(2));
    await expectProbe(page, { build: 2 });
    await button(page, "Saves").click();
    expect((await downloadOf(page, () => button(page, "Export .sav").click())).bytes).toEqual(flashed(2));
  });
});
