import { exportTrack } from "@cartune/export/in-memory";
import { unzipSync } from "fflate";
import { expect, inject, it, onTestFinished } from "vitest";
import { demo, nsfBytes, pulse, stores } from "../../../../packages/export/test/sources.ts";
import { describeInBrowser, downloadOf, pickFiles, showView } from "../harness/browser.ts";
import { alertWith, button } from "../harness/playing.ts";
import { hear, tapSound } from "../harness/sound-tap.ts";
import { serveFolder } from "../harness/static-server.ts";

const field = (page, name) =>
  page.getByRole("region", { name: "Settings" }).getByLabel(name, { exact: true });
const loudness = async (page) => Math.max(...(await hear(page)).samples.map(Math.abs));

async function fixLength(page, time) {
  await field(page, "Ending").selectOption("Fixed length");
  await field(page, "Time").fill(time);
}

describeInBrowser("the Export view", (app) => {
  it("downloads a track in every format, with the bytes that the library gives", async () => {
    const page = await app.openDemo("Export");
    await button(page, /Laser/).click();
    for (const [label, format] of Object.entries({
      WAV: "wav",
      FLAC: "flac",
      MP3: "mp3",
      Ogg: "ogg",
      MIDI: "mid",
      VGM: "vgm",
      NSF: "nsf",
      NSFe: "nsfe",
    })) {
      await button(page, label).click();
      const { name, bytes } = await downloadOf(page, () => button(page, "Export this track").click());
      const expected = await exportTrack(Object.assign(demo(), { title: "Star Song" }), 4, { format });
      expect(name).toBe(`${format.startsWith("nsf") ? "Star Song" : "04 Laser"}.${format}`);
      expect(Buffer.from(bytes).equals(expected), format).toBe(true);
    }
  });

  it("loads its encoders with no connection", async () => {
    const page = await app.visit(await app.newProfile({ serviceWorkers: "allow" }), "#export");
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await app.server.close();
    onTestFinished(async () => void (app.server = await serveFolder(inject("builtApp"))));
    await page.getByRole("button", { name: /the demo/ }).click();
    await button(page, /Laser/).click();
    for (const [label, signature] of Object.entries({ FLAC: "fLaC", MP3: "ID3\x03", Ogg: "OggS" })) {
      await button(page, label).click();
      const { bytes } = await downloadOf(page, () => button(page, "Export this track").click());
      expect(String.fromCharCode(...bytes.subarray(0, 4))).toBe(signature);
    }
  });

  it("zips the ticked tracks, with a playlist when that is all of them", async () => {
    const page = await app.openDemo("Export");
    await fixLength(page, "0.2");
    const whole = await downloadOf(page, () => button(page, "Export 11 tracks").click());
    const names = Object.keys(unzipSync(whole.bytes));
    expect([whole.name, names.length, names[0], names.at(-1)]).toEqual([
      "Star Song.zip",
      12,
      "01 First Light.wav",
      "playlist.m3u",
    ]);

    await page.getByLabel("All effects").uncheck();
    await page.getByLabel("Include Ion Storm").uncheck();
    await field(page, "Channels").selectOption("stems");
    const stems = Object.keys(
      unzipSync((await downloadOf(page, () => button(page, "Export 2 tracks").click())).bytes),
    );
    expect([stems.length, stems[7]]).toEqual([10, "03 Homeward - triangle.wav"]);
  });

  it("shows the loop and fade, and previews the sound until another view is chosen", async () => {
    const profile = await app.newProfile();
    await tapSound(profile);
    const page = await app.openDemo("Export", profile);
    const sections = page.getByRole("list", { name: "Sections" }).getByRole("listitem");
    await expect.poll(() => sections.allTextContents()).toEqual(["Intro", "Loop 1", "Loop 2", "Fade"]);
    await field(page, "Ending").selectOption("Seamless loop");
    await expect.poll(() => sections.allTextContents()).toEqual(["Intro", "Loop"]);

    const playhead = page.getByRole("slider", { name: "Preview position" });
    const position = async () => Number(await playhead.getAttribute("aria-valuenow"));
    await playhead.press("End");
    await playhead.press("ArrowLeft");
    expect(await position()).toBeGreaterThan(50);
    await button(page, "Play the preview").click();
    // Past the end, it goes on from the loop's start at 7.6 s.
    await expect.poll(position).toBeLessThan(50);
    expect(await position()).toBeGreaterThan(7);
    await expect.poll(() => loudness(page)).toBeGreaterThan(0.01);
    await showView(page, "Tracker");
    await expect.poll(() => loudness(page)).toBeLessThan(0.0001);
  });

  it("shows progress, cancels without a download, and can start again", async () => {
    const page = await app.openDemo("Export");
    const downloads = [];
    page.on("download", (download) => downloads.push(download.suggestedFilename()));
    await fixLength(page, "1h");
    await button(page, "MP3").click();
    await button(page, "Export this track").click();
    await expect
      .poll(() => page.getByRole("progressbar", { name: "Export" }).evaluate((bar) => bar.value))
      .toBeGreaterThan(0);
    await button(page, "Cancel").click();
    await field(page, "Time").fill("soon");
    await alertWith(page, '"soon" is not a time').waitFor();
    expect(await button(page, "Export this track").isDisabled()).toBe(true);
    await field(page, "Time").fill("1");
    await button(page, "WAV").click();
    await downloadOf(page, () => button(page, "Export this track").click());
    expect(downloads).toEqual(["01 First Light.wav"]);
  });

  it("fits a phone, shows tags as text, and names a track that fails", async () => {
    const page = await app.visit(await app.newProfile({ viewport: { width: 390, height: 740 } }));
    const init = [0xc9, 0x01, 0xd0, 0x01, 0x02, ...stores(pulse(253))];
    await pickFiles(page, [
      { name: "a.nsf", bytes: nsfBytes({ songs: 2, init, title: "<img src=x>/../y" }) },
    ]);
    await showView(page, "Export");
    await fixLength(page, "0.2");
    const { name, bytes } = await downloadOf(page, () => button(page, "Export 2 tracks").click());
    expect([name, Object.keys(unzipSync(bytes))]).toEqual([
      "img src=x-..-y.zip",
      ["01 Track 1.wav", "playlist.m3u"],
    ]);
    expect(await page.getByRole("list", { name: "Warnings" }).textContent()).toMatch(
      /Track 2 could not be exported. The CPU jammed/,
    );
    const overflows = await page
      .locator(".export-view *")
      .evaluateAll((all) =>
        all
          .filter((element) => element.getBoundingClientRect().right > innerWidth)
          .map(({ className }) => className),
      );
    expect(overflows).toEqual([]);
  });
});
