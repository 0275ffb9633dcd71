import type { Page } from "playwright-core";
import { BUTTONS, DEFAULT_KEYS } from "../../apps/web/src/play/input/bindings.ts";
import { buttonsAt } from "../button-scripts.ts";
import type { ButtonScript } from "../button-scripts.ts";

const [KEYS] = DEFAULT_KEYS;

async function shownFrame(page: Page): Promise<number> {
  return Number((await page.getByText(/^Frame \d+$/).innerText()).replace("Frame ", ""));
}

export function click(page: Page, button: string): Promise<void> {
  return page.getByRole("button", { name: button, exact: true }).click();
}

/** Leaves the game paused before its first frame. */
export async function switchOnPaused(page: Page): Promise<void> {
  for (const button of ["Pause", "Console", "Power off and on", "Console"]) await click(page, button);
  await page.getByText("Frame 0", { exact: true }).waitFor();
}

/**
 * Plays a script on the keyboard of a paused game with the frame-step key, so that every press lands on its
 * frame however busy the machine is. The script's frames count from the present one.
 */
export async function playByFrames(page: Page, script: ButtonScript, frames: number): Promise<void> {
  const first = await shownFrame(page);

  const events: (readonly [type: string, code: string | undefined])[] = [];
  for (let frame = 0; frame < frames; frame++) {
    const [before, held] = [buttonsAt(script, frame - 1), buttonsAt(script, frame)];
    BUTTONS.forEach((button, bit) => {
      if ((before ^ held) & (1 << bit))
        events.push([held & (1 << bit) ? "keydown" : "keyup", KEYS[button]?.[0]]);
    });
    events.push(["keydown", KEYS.step?.[0]], ["keyup", KEYS.step?.[0]]);
  }
  await page.evaluate((list) => {
    for (const [type, code] of list) dispatchEvent(new KeyboardEvent(type, { code, shiftKey: true }));
  }, events);
  // The first frame after power-on is short, and may not count as one.
  while ((await shownFrame(page)) < first + frames - 1) await page.waitForTimeout(100);
}
