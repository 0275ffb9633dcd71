// Times the built app's Tracker view in Chromium on Elite's longest tune: npm run bench:tracker
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import type { PcmProgress } from "../../apps/web/src/sound/pcm-messages.ts";
import { launchChromium } from "../../apps/web/test/harness/chromium.ts";
import { serveFolder } from "../../apps/web/test/harness/static-server.ts";
import { median } from "../bench/rounds.ts";
import { ELITE_PAL, hasOutside, outsidePath } from "../outside-files.ts";

const ROUNDS = 5;
const SEEK_SHARES = [0.97, 0.1, 0.63, 0.35, 0.82, 0.5];
const SCROLL_FRAMES = 240;
const TARGETS = { open: 1000, seek: 200, latePercent: 5 };

// The page's side is text, because the script runner adds calls to functions that the page does not have.
/** Reports when the first sample of each new sound leaves the device, from the last press of the pointer. */
const WATCH_SOUND = `
  let pressed = 0;
  addEventListener("pointerdown", (event) => (pressed = event.timeStamp), true);
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context, ...rest) {
      super(context, ...rest);
      let generation = 0;
      this.port.addEventListener("message", ({ data }) => {
        if (data.generation === generation) return;
        generation = data.generation;
        window.soundStarted?.({ ...data, sampleRate: context.sampleRate, pressed, ...context.getOutputTimestamp() });
      });
    }
  };`;

/** From a click on the Tracker tab until the pattern has been painted. */
const OPEN = `new Promise((resolve) => {
  const start = performance.now();
  [...document.querySelectorAll("[role=tab]")].find((tab) => tab.textContent === "Tracker").click();
  const look = () => document.querySelector(".entry-note")
    ? setTimeout(() => resolve(performance.now() - start))
    : requestAnimationFrame(look);
  look();
})`;

/** The time between frames, while the pattern scrolls by `pixels` in each. */
const frameGaps = (pixels: number): string => `(async () => {
  const pattern = document.querySelector(".pattern");
  const times = [];
  while (times.length <= ${SCROLL_FRAMES}) {
    times.push(await new Promise(requestAnimationFrame));
    if (${pixels} > 0) pattern.scrollTop += ${pixels};
  }
  return times.slice(1).map((time, index) => time - times[index]);
})()`;

type SoundStart = PcmProgress & Required<AudioTimestamp> & { sampleRate: number; pressed: number };

/** A frame is late if it took half as long again as those of the idle page. */
async function latePercent(page: Page, pixels: number, displayGap: number): Promise<number> {
  const gaps = await page.evaluate<number[]>(frameGaps(pixels));
  return (100 * gaps.filter((gap) => gap > 1.5 * displayGap).length) / gaps.length;
}

async function timeSound(page: Page, press: () => Promise<void>): Promise<number> {
  await page.evaluate("void (window.nextSound = new Promise((resolve) => (window.soundStarted = resolve)))");
  await press();
  const start = await page.evaluate<SoundStart>("window.nextSound");
  const firstSampleTime = start.time - start.played / start.sampleRate;
  return start.performanceTime + 1000 * (firstSampleTime - start.contextTime) - start.pressed;
}

async function round(browser: Browser, url: string): Promise<Record<string, number[]>> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  await page.addInitScript(WATCH_SOUND);
  await page.goto(`${url}#play`);
  await page.locator("input[type=file]").first().setInputFiles(outsidePath(ELITE_PAL));
  await page.getByRole("tabpanel", { name: "Play" }).locator("canvas").first().waitFor();
  const open = await page.evaluate<number>(OPEN);

  const view = page.getByRole("tabpanel", { name: "Tracker" });
  await timeSound(page, () => view.getByRole("button", { name: "Play", exact: true }).click());
  const slider = view.getByRole("slider", { name: "Position" });
  const width = await slider.evaluate((element) => element.clientWidth);
  const seeks = [];
  for (const share of SEEK_SHARES)
    seeks.push(await timeSound(page, () => slider.click({ position: { x: width * share, y: 10 } })));

  await page.keyboard.press("Space");
  await page.keyboard.press("Home");
  const displayGap = median(await page.evaluate<number[]>(frameGaps(0)));
  const scrolling = await latePercent(page, 54, displayGap);
  await page.keyboard.press("Space");
  const following = await latePercent(page, 0, displayGap);
  await page.close();
  return { open: [open], seek: seeks, scrolling: [scrolling], following: [following] };
}

if (!hasOutside(ELITE_PAL)) throw new Error(`Missing: ${outsidePath(ELITE_PAL)}`);
const server = await serveFolder(join(import.meta.dirname, "../../dist/web"));
const browser = await launchChromium();
const rounds: Record<string, number[]>[] = [];
try {
  while (rounds.length < ROUNDS) rounds.push(await round(browser, server.url));
} finally {
  await Promise.all([browser.close(), server.close()]);
}

for (const [key, label, target] of [
  ["open", "The view opens, ms", TARGETS.open],
  ["seek", "A seek sounds, ms", TARGETS.seek],
  ["scrolling", "Late frames while scrolling, %", TARGETS.latePercent],
  ["following", "Late frames while playing, %", TARGETS.latePercent],
] as const) {
  const values = rounds.flatMap((each) => each[key]);
  const [middle, worst] = [median(values), Math.max(...values)];
  console.log(`${label.padEnd(32)} median ${middle.toFixed(1)}, worst ${worst.toFixed(1)}, target ${target}`);
  if (middle > target) process.exitCode = 1;
}
