import { expect, it } from "vitest";
import { buildNsf, chunk, strings } from "../../../../packages/files/test/nsf/build-nsf.ts";
import { store } from "../../../../packages/music/test/nsf/programs.ts";
import { describeInBrowser, pickFiles, showView } from "../harness/browser.ts";
import { setTabHidden } from "../harness/playing.ts";
import { DEMO_BYTES } from "./demo.ts";

const SILENCE = -60;
/** "D4:3 A4", with which First Light begins. */
const OPENING_BYTES = Buffer.of(0x62, 0x1a, 0x21);

/** The parts of the Tracker view, by the names that a user meets. */
async function partsOf(page) {
  const view = page.getByRole("tabpanel", { name: "Tracker" });
  const pattern = view.getByRole("grid", { name: "Pattern" });
  const bytes = view.getByRole("grid", { name: "Bytes" });
  const heard = pattern.locator("[aria-current]");
  await heard.waitFor();
  const meter = view.getByRole("meter");
  // A short sound may be over between two looks at the meter.
  await meter.evaluate((element) => {
    const listen = () =>
      (window.loudest = Math.max(window.loudest ?? -Infinity, Number(element.ariaValueNow)));
    new MutationObserver(listen).observe(element, { attributes: true });
    listen();
  });
  return {
    page,
    view,
    pattern,
    bytes,
    heard,
    selection: view.getByRole("region", { name: "Selection" }),
    button: (name) => view.getByRole("button", { name, exact: true }),
    option: (name) => view.getByRole("option", { name }),
    row: async () => Number(await heard.getByRole("rowheader").textContent()),
    level: async () => Number(await meter.getAttribute("aria-valuenow")),
    loudest: () => page.evaluate(() => window.loudest),
    selectedBytes: () => bytes.getByRole("gridcell", { selected: true }).allTextContents(),
  };
}

describeInBrowser("the Tracker view", (app) => {
  const openDemo = async (profile) => partsOf(await app.openDemo("Tracker", profile));
  const openFile = async (name, bytes) => {
    const page = await app.visit(undefined, "#tracker");
    await pickFiles(page, [{ name, bytes }]);
    return partsOf(page);
  };

  it("plays, follows, pauses and seeks, and draws only the rows on screen", async () => {
    const { page, view, pattern, button, row, level } = await openDemo();
    expect(await pattern.getByRole("row").count()).toBeLessThan(40);
    await button("Play").click();
    await expect.poll(level).toBeGreaterThan(SILENCE);
    await expect.poll(row).toBeGreaterThan(0);

    // Half way along 28 bars of 16 rows.
    await view.getByRole("slider", { name: "Position" }).click();
    expect(await row()).toBeGreaterThanOrEqual(14 * 16 - 1);
    await expect.poll(row).toBeGreaterThan(14 * 16);
    await page.keyboard.press("Space");
    await button("Play").waitFor();
    expect(await level()).toBe(SILENCE);

    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowDown");
    await expect.poll(row).toBe(1);
    await pattern.getByRole("rowheader", { name: "9", exact: true }).click();
    await expect.poll(row).toBe(9);

    await button("Play").click();
    await showView(page, "Export");
    await showView(page, "Tracker");
    await button("Play").waitFor();
  });

  it("solos a channel, and is silent when that one is muted too", async () => {
    const { page, view, button, level } = await openDemo();
    await button("Solo Pulse 2").click();
    const pressed = view.getByRole("button", { name: /^Mute/, pressed: true });
    expect(await pressed.evaluateAll((all) => all.map((each) => each.ariaLabel))).toEqual([
      "Mute Pulse 1",
      "Mute Triangle",
      "Mute Noise",
    ]);

    const scope = view.getByRole("img", { name: "Oscilloscope of Pulse 2" });
    const picture = () => scope.evaluate((canvas) => canvas.toDataURL());
    const flat = await picture();
    await page.keyboard.press("Space");
    await expect.poll(level).toBeGreaterThan(SILENCE);
    await expect.poll(picture).not.toBe(flat);
    await page.keyboard.press("2");
    await expect.poll(level).toBe(SILENCE);
    expect(await button("Pause").count()).toBe(1);
  });

  it("shows a note's bytes and a byte's note, and lets its envelope be heard", async () => {
    const { page, pattern, bytes, heard, selection, selectedBytes, button, row, loudest } = await openDemo();
    await pattern.getByText("D4", { exact: true }).first().click();
    await expect.poll(selectedBytes).toEqual(["1A"]);

    await bytes
      .locator(
        "[aria-selected=true] + *, [role=row]:has(> [aria-selected=true]:last-child) + * > :nth-child(2)",
      )
      .click();
    await expect.poll(selectedBytes).toEqual(["21"]);
    expect(await row()).toBe(3);
    expect(await heard.locator(".picked").textContent()).toBe("A4");
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => heard.locator(".picked").textContent()).toBe("L10");

    await heard.getByText("D5", { exact: true }).first().click();
    await selection.getByRole("option", { name: /Volume envelope 0/ }).click();
    await expect.poll(async () => (await selectedBytes()).slice(0, 4)).toEqual(["02", "0D", "0C", "0B"]);
    await selection.getByRole("listbox", { name: "Used by" }).waitFor();
    await button("Hear it").click();
    await expect.poll(loudest).toBeGreaterThan(SILENCE);
  });

  it("plays an effect on a click and shows its fields; transcribes on request; plays on while hidden", async () => {
    const { page, view, selection, button, option, loudest } = await openDemo();
    await option(/Warp/).click();
    await selection.getByRole("heading", { name: "Warp" }).waitFor();
    await expect.poll(loudest).toBeGreaterThan(SILENCE);
    await selection.getByRole("listbox", { name: "Fields" }).waitFor();
    expect(await selection.getByRole("figure", { name: /^Pulse \d (pitch|volume)/ }).count()).toBe(2);

    await option(/Homeward/).click();
    await button("Transcribe").click();
    await view.getByText("Transcribed", { exact: true }).waitFor();

    // A hidden tab gets no animation frames. The tune ends only when its last sample has been played.
    await button("Loop").click();
    for (const key of ["End", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
    expect(await view.getByRole("timer").textContent()).toMatch(/^0:3/);
    await page.evaluate(() => void (window.requestAnimationFrame = () => 0));
    await setTabHidden(page, true);
    await page.keyboard.press("Space");
    await expect.poll(() => view.getByRole("timer").textContent()).toBe("0:00.0");
  });

  it("shows damage at its byte, and still lists the other tracks", async () => {
    const damaged = Buffer.from(DEMO_BYTES);
    damaged[damaged.indexOf(OPENING_BYTES) + 2] = 0x90;
    const { view, heard, option, selectedBytes } = await openFile("damaged.nes", damaged);
    await view.getByRole("listbox", { name: "Damaged data" }).getByRole("option").first().click();
    await expect.poll(selectedBytes).toEqual(["90"]);
    expect(await heard.locator(".damaged").first().textContent()).toBe("?90");
    await expect.poll(() => option(/Ion Storm/).textContent()).toMatch(/0:51$/);
  });

  it("shows an expansion channel like any other, and markup in a title as text", async () => {
    const VRC6 = 1;
    const title = "<img src=x><b>Saw</b>";
    // A sawtooth at 1789773 / (14 × 291) = 440 Hz.
    const init = [...store(0xb000, 0x20), ...store(0xb001, 0x22), ...store(0xb002, 0x81), 0x60];
    const metadata = [...chunk("tlbl", strings(title)), ...chunk("NEND")];
    const file = buildNsf({
      version: 2,
      songs: 1,
      chips: VRC6,
      data: init,
      play: 0x8000 + init.length - 1,
      metadata,
    });
    const { view, heard, button, loudest } = await openFile("saw.nsf", file);
    await view.getByRole("heading", { name: title }).waitFor();
    expect(await heard.locator(".entry-note").allTextContents()).toEqual(["A4"]);
    await button("Solo VRC6 Saw").click();
    await button("Play").click();
    await expect.poll(loudest).toBeGreaterThan(SILENCE);
  });

  it("fits a phone, with every pane in reach and every control named", async () => {
    const { page, view, option } = await openDemo(
      await app.newProfile({ viewport: { width: 390, height: 780 }, hasTouch: true }),
    );
    for (const pane of ["Notes", "Details", "Tracks"]) {
      await view.getByRole("tab", { name: pane }).tap();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      expect(await view.ariaSnapshot()).not.toMatch(
        /- (button|slider|listbox|combobox|grid|img|meter)(:|$| \[)/m,
      );
    }
    await option(/Ion Storm/).tap();
    await view.getByRole("heading", { name: "Ion Storm" }).waitFor();
  });
});
