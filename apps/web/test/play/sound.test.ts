import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser, downloadOf } from "../harness/browser.ts";
import { button, expectProbe, playProbe, runFrames, setTabHidden, SMALL_WINDOW } from "../harness/playing.ts";
import { probeCartridge, readProbe, TONE_HZ } from "../harness/probe-cartridge.ts";
import { hear, tapSound, unbrokenPitch } from "../harness/sound-tap.ts";

async function expectTone(page: Page, stallMilliseconds = 0): Promise<void> {
  await expect.poll(async () => unbrokenPitch(await hear(page, stallMilliseconds))).toBeCloseTo(TONE_HZ, 0);
}

async function expectSilence(page: Page): Promise<void> {
  await expect.poll(async () => Math.max(...(await hear(page)).samples.map(Math.abs))).toBeLessThan(0.001);
}

/** How many pixels of a canvas have a colour, not a grey. */
function colouredPixels(canvas: HTMLCanvasElement): number {
  const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, index) => index % 4 === 0 && data[index + 2] - red > 80).length;
}

describeInBrowser("the game's sound", (app) => {
  async function listenToProbe(sampleRate?: number): Promise<Page> {
    const profile = await app.newProfile(SMALL_WINDOW);
    await tapSound(profile, sampleRate);
    return playProbe(app, profile);
  }

  it.each([44_100, 96_000])("has its true pitch on a device at %i Hz", async (rate) => {
    const page = await listenToProbe(rate);
    expect((await hear(page)).rate).toBe(rate);
    await expectTone(page);
  });

  it("goes on unbroken while the page stalls, stops in a hidden tab, and comes back whole", async () => {
    const page = await listenToProbe(48_000);
    await expectTone(page, 150);
    await setTabHidden(page, true);
    await expectSilence(page);
    await setTabHidden(page, false);
    await expectTone(page);
    await button(page, "Mute all sound").click();
    await expectSilence(page);
  });

  it("runs the game before sound is allowed, and sounds at the first key", async () => {
    app.server.extraFiles.set("probe.nes", probeCartridge());
    const profile = await app.newProfile(SMALL_WINDOW);
    await tapSound(profile);
    // Any question that a test asks of the page counts as a gesture, so the page reports by itself.
    await profile.addInitScript(() => setInterval(() => console.log(window.soundTap?.context.state), 50));
    const page = await profile.newPage();
    const locked = page.waitForEvent("console", (message) => message.text() === "suspended");
    await page.goto(`${app.server.url}?rom=probe.nes`);
    await locked;
    await page.getByText("Tap or press a key for sound").waitFor();
    await runFrames(page, 20);
    await expectSilence(page);
    await page.keyboard.press("ArrowUp");
    await expectTone(page);
  });

  it("sounds on a plain http host, where a browser offers no worklet", async () => {
    const profile = await app.newProfile(SMALL_WINDOW);
    await tapSound(profile, 48_000);
    await profile.addInitScript(() => {
      Object.defineProperty(window, "isSecureContext", { value: false });
      Reflect.deleteProperty(BaseAudioContext.prototype, "audioWorklet");
    });
    await expectTone(await playProbe(app, profile));
  });

  it("runs on when the device stops, and sounds again when it is back", async () => {
    const page = await listenToProbe();
    await expectTone(page);
    await page.evaluate(() => (window.soundTap!.context as AudioContext).suspend());
    await runFrames(page, 20);
    await page.keyboard.press("ArrowUp");
    const resumedAt = await page.evaluate(() => window.soundTap!.context.currentTime);
    await page.waitForFunction((time) => window.soundTap!.context.currentTime > time + 0.25, resumedAt);
    await expectTone(page);
  });

  it.each([0, 144])("is neither stopped nor hurried by a display of %i Hz", async (displayHz) => {
    const profile = await app.newProfile(SMALL_WINDOW);
    const page = await playProbe(app, profile);
    await page.evaluate((hz) => {
      window.requestAnimationFrame = (draw) =>
        hz ? window.setTimeout(() => draw(performance.now()), 1000 / hz) : 0;
    }, displayHz);
    const began = performance.now();
    const { frame } = await readProbe(page);
    await runFrames(page, 45);
    const frames = (await readProbe(page)).frame - frame;
    // A busy machine can only make it slower, but for the quarter second that it may have to make up.
    expect(frames).toBeLessThan(((performance.now() - began) / 1000 + 0.25) * 60.0988);
  });

  it("draws the channels, mutes one, and records what is heard", async () => {
    const page = await listenToProbe(48_000);
    await button(page, "Sound").click();
    const scope = button(page, "Mute Pulse 1");
    await expect.poll(() => scope.locator("canvas").evaluate(colouredPixels)).toBeGreaterThan(300);
    const roll = page.getByRole("img", { name: /Piano roll/ });
    await expect.poll(() => roll.evaluate(colouredPixels)).toBeGreaterThan(20);

    await button(page, "Record to WAV").click();
    await button(page, "Stop and download").waitFor();
    await runFrames(page, 30);
    const wav = await downloadOf(page, () => button(page, "Stop and download").click());
    const file = Buffer.from(wav.bytes);
    const data = file.indexOf("data") + 8;
    const samples = Array.from(
      { length: file.readUInt32LE(data - 4) / 2 },
      (_, index) => file.readInt16LE(data + 2 * index) / 32768,
    );
    expect([wav.name, file.toString("latin1", 8, 12)]).toEqual(["probe.wav", "WAVE"]);
    expect(samples.length).toBeGreaterThan(12_000);
    expect(unbrokenPitch({ samples, rate: file.readUInt32LE(24) })).toBeCloseTo(TONE_HZ, 0);

    await scope.click();
    await expectSilence(page);
    await expectProbe(page, { build: 1 });
    await scope.click();
    await expectTone(page);
  });
});
