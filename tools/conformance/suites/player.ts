import { Machine } from "@cartune/core/machine";
import { loadCartridge } from "@cartune/files/open-file";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { B, LEFT, RIGHT, SELECT, START } from "../../button-scripts.ts";
import type { ButtonScript } from "../../button-scripts.ts";
import { ELITE_PAL, outsidePath, readOutside } from "../../outside-files.ts";
import { click, playByFrames, switchOnPaused } from "../../browser/key-script.ts";
import { withServedApp } from "../../browser/served-app.ts";
import type { Check } from "../check.ts";

/** Four bytes, highest first, in tenths of a credit. */
const CASH_ADDRESS = 0x03a1;

/** Buttons, the frames that they are held for, and the frames to wait after them. */
type Press = readonly [mask: number, held: number, wait: number];

const NEXT_ICON: Press = [B | RIGHT, 3, 20];
const CHOOSE_ICON: Press = [SELECT, 5, 80];
const MOVE_RIGHT: Press = [RIGHT, 5, 40];
const MOVE_LEFT: Press = [LEFT, 5, 40];

/** It ends docked, with the pointer on the icon for saving and loading. */
const DOCK: Press[] = [
  [0, 0, 200],
  [START, 5, 245],
  [SELECT, 5, 105],
];
const BUY_TWO_TONS_OF_FOOD: Press[] = [[B | LEFT, 100, 10], NEXT_ICON, CHOOSE_ICON, MOVE_RIGHT, MOVE_RIGHT];
const SAVE: Press[] = [NEXT_ICON, NEXT_ICON, NEXT_ICON, NEXT_ICON, CHOOSE_ICON, MOVE_RIGHT, MOVE_RIGHT];
/** The highlight wraps round to the stored commander, which is then moved over to the current position. */
const LOAD: Press[] = [CHOOSE_ICON, MOVE_LEFT, MOVE_LEFT, MOVE_LEFT];

function play(page: Page, presses: readonly Press[]): Promise<void> {
  let frame = 0;
  const script: ButtonScript = presses.map(([mask, held, wait]) => {
    frame += held + wait;
    return [frame - held - wait, frame - wait, mask];
  });
  return playByFrames(page, script, frame);
}

/** Read from a state that the page exports. */
async function credits(page: Page, slot: number): Promise<number> {
  await click(page, "Saves");
  await click(page, `Save to slot ${slot}`);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, `Export slot ${slot}`)]);
  await click(page, "Saves");
  const machine = new Machine(loadCartridge(readOutside(ELITE_PAL)), { sampleRate: 0 });
  machine.loadState(readFileSync(await download.path()));
  return [0, 1, 2, 3].reduce((tenths, byte) => tenths * 256 + machine.peek(CASH_ADDRESS + byte), 0) / 10;
}

function saveAndLoadCommander(): Promise<string> {
  return withServedApp(async ({ browser, server }) => {
    const profile = await browser.newContext({ serviceWorkers: "block" });
    profile.setDefaultTimeout(120_000);
    const first = await profile.newPage();
    await first.goto(server.url);
    await first.locator("input[type=file]").setInputFiles(outsidePath(ELITE_PAL));
    await switchOnPaused(first);
    await play(first, [...DOCK, ...BUY_TWO_TONS_OF_FOOD, ...SAVE]);
    assert.equal(await credits(first, 1), 92.8, "The food was not bought.");
    await first.close();

    const second = await profile.newPage();
    await second.goto(server.url);
    await click(second, "Open ELITE-pal");
    // Only the battery may carry the commander over, not the place where the game was left.
    await switchOnPaused(second);
    await play(second, DOCK);
    assert.equal(await credits(second, 2), 100, "The game did not start afresh.");
    await play(second, LOAD);
    assert.equal(await credits(second, 3), 92.8, "The commander was not loaded.");
    return "saved with 92.8 Cr, started again with 100.0, loaded with 92.8";
  });
}

export const checks: Check[] = [
  {
    name: "Elite in Chromium: save a commander, close the page, load it",
    needs: [ELITE_PAL],
    run: saveAndLoadCommander,
  },
];
