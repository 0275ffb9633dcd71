import { Machine } from "@cartune/core/machine";
import { loadCartridge } from "@cartune/files/open-file";
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser } from "../harness/browser.ts";
import { alertWith, button, expectProbe, saveUpTo, SMALL_WINDOW, storedSave } from "../harness/playing.ts";

const FIXTURE = readFileSync(new URL("../../../../fixtures/web/database-1.json", import.meta.url), "utf8");

const inflate = (base64: string): Uint8Array => new Uint8Array(inflateRawSync(Buffer.from(base64, "base64")));

/** The console's states have a version and a fixture of their own, so here they are made afresh. */
function consoleState({ saved, resets }: { saved: number; resets: number }): Uint8Array {
  const game = inflate(JSON.parse(FIXTURE).files[0].value.bytes.deflated);
  const machine = new Machine(loadCartridge(game), { region: "pal", sampleRate: 0 });
  machine.board.saveData()![0] = saved;
  for (let starts = 0; starts < resets; starts++) {
    if (starts > 0) machine.reset();
    for (let frame = 0; frame < 8; frame++) machine.runFrame();
  }
  return machine.saveState();
}

/** Each store's records, as the first version of the database held them. */
function version1() {
  return JSON.parse(FIXTURE, (_, value) => {
    if (value?.deflated) return inflate(value.deflated);
    return value?.consoleState ? consoleState(value.consoleState) : value;
  });
}

describeInBrowser("the database", (app) => {
  async function visitWith(stores): Promise<Page> {
    const page = await app.visit(await app.newProfile(SMALL_WINDOW), "icon.svg");
    await page.evaluate(
      (contents) =>
        new Promise<void>((resolve) => {
          const opening = indexedDB.open("cartune", 1);
          opening.onupgradeneeded = () => {
            for (const name in contents) {
              const store = opening.result.createObjectStore(name);
              for (const { key, value } of contents[name]) store.put(value, key);
            }
          };
          opening.onsuccess = () => resolve(opening.result.close());
        }),
      stores,
    );
    await page.goto(app.server.url);
    await button(page, "Open Kept game").locator("img").click();
    return page;
  }

  it("opens version 1: the library, its choices, the place to resume from, slots and spare saves", async () => {
    const page = await visitWith(version1());
    await expectProbe(page, { build: 11, saved: 21, resets: 2 });
    await button(page, "Controls").click();
    expect(await page.getByLabel("Plugged in").inputValue()).toBe("four-score");
    await button(page, "Saves").click();
    await button(page, "Restore").click();
    await expectProbe(page, { saved: 22 });
    await button(page, "Load slot 4").click();
    await expectProbe(page, { saved: 23, resets: 3 });
  });

  it("does not resume from a place that is older than the battery save", async () => {
    const stores = version1();
    stores.batteries[0].value.revision++;
    stores.batteries[0].value.data[0] = 30;
    await expectProbe(await visitWith(stores), { build: 11, saved: 30, resets: 1 });
  });

  it("leaves alone a save that a newer version wrote", async () => {
    const stores = version1();
    stores.batteries[0].value.version = 2;
    const page = await visitWith(stores);
    await expectProbe(page, { build: 11, saved: 0 });
    await saveUpTo(page, 1);
    await alertWith(page, "not being stored: a newer Cartune wrote it").waitFor();
    expect(await storedSave(page)).toBe(21);
  });
});
