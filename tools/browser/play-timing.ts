// Measures the Play view in Chromium on Elite in flight. It goes by the wall clock, so run it on an idle machine.
import { TIMINGS } from "@cartune/core/timing";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import type { ConsoleEvent } from "../../apps/web/src/play/console/events.ts";
import { probeCartridge, readProbe } from "../../apps/web/test/harness/probe-cartridge.ts";
import { median } from "../bench/rounds.ts";
import { ELITE_LAUNCH } from "../button-scripts.ts";
import { ELITE_PAL, hasOutside, outsidePath } from "../outside-files.ts";
import { playByFrames, switchOnPaused } from "./key-script.ts";
import { withServedApp } from "./served-app.ts";
import type { ServedApp } from "./served-app.ts";

const LAUNCHED_BY_FRAME = 1000;
const START_UP_SECONDS = 5;
const STALL_MILLISECONDS = 50;
const CLOSINGS = 5;
const SECONDS_BETWEEN_STALLS = 5;
/** The rewind history grows until it is full, so memory is compared over the later half of the run. */
const MEMORY_GROWTH_LIMIT_MB = 15;

interface Sample {
  readonly seconds: number;
  /** By the sound device's clock. A machine with no device has a stand-in that loses time under load. */
  readonly soundSeconds: number;
  readonly frame: number;
  readonly bufferedSeconds: number;
  readonly underruns: number;
}

interface Listening {
  samples: Sample[];
}

/** Runs in the page: notes each measurement that the console's worker sends. */
function listenToConsole(): void {
  const page = window as unknown as Listening;
  let frame = 0;
  let sound: AudioContext | undefined;
  page.samples = [];
  window.AudioContext = new Proxy(AudioContext, {
    construct(Original, args: ConstructorParameters<typeof AudioContext>) {
      return (sound = new Original(...args));
    },
  });
  window.Worker = new Proxy(Worker, {
    construct(Original, args: ConstructorParameters<typeof Worker>) {
      const worker = new Original(...args);
      worker.addEventListener("message", ({ data }: MessageEvent<ConsoleEvent>) => {
        if (data.event === "picture") frame = data.frame;
        if (data.event === "measurements")
          page.samples.push({
            seconds: performance.now() / 1000,
            soundSeconds: sound?.currentTime ?? 0,
            frame,
            ...data.measurements,
          });
      });
      return worker;
    },
  });
}

/** The resident memory of the page's process, its workers included. */
async function megabytes(browser: Browser): Promise<number> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  await devtools.detach();
  const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kibibytes = execFileSync("ps", ["-o", "rss=", "-p", renderers.join()], { encoding: "utf8" });
  return Math.max(...kibibytes.trim().split(/\s+/).map(Number)) / 1024;
}

function takeSamples(page: Page): Promise<Sample[]> {
  return page.evaluate(() => (window as unknown as Listening).samples.splice(0));
}

function report(name: string, figure: string, met: boolean): void {
  console.log(`${met ? "ok    " : "MISSED"} ${name.padEnd(36)} ${figure}`);
  if (!met) process.exitCode = 1;
}

/** The probe cartridge adds one to its save at each press of A. */
async function measureClosing({ browser, server }: ServedApp): Promise<void> {
  const profile = await browser.newContext({ serviceWorkers: "block" });
  server.extraFiles.set("probe.nes", probeCartridge());
  let kept = 0;
  for (let closings = 0; closings <= CLOSINGS; closings++) {
    const page = await profile.newPage();
    await page.goto(`${server.url}?rom=probe.nes`);
    await page.getByText(/\d+ fps/).waitFor();
    kept = (await readProbe(page)).saved;
    await page.keyboard.press("x");
    await page.waitForTimeout(1000);
    await page.close();
  }
  report("Saves kept, closing a second later", `${kept} of ${CLOSINGS}`, kept === CLOSINGS);
}

async function measureFlight({ browser, server, folder }: ServedApp, seconds: number): Promise<void> {
  const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await page.addInitScript(listenToConsole);
  await page.goto(server.url);
  await page.locator("input[type=file]").setInputFiles(outsidePath(ELITE_PAL));
  await page.getByText(/\d+ fps/).waitFor();
  const scripts = [...new Set(server.requested)].filter((name) => name.endsWith(".js"));
  const gzipped = scripts.reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  report("Script before the first frame", `${Math.round(gzipped / 1000)} KB gzipped`, gzipped < 250_000);

  await switchOnPaused(page);
  await playByFrames(page, ELITE_LAUNCH, LAUNCHED_BY_FRAME);
  await page.keyboard.press("p");
  await page.waitForTimeout(START_UP_SECONDS * 1000);
  await takeSamples(page);
  const memory: number[] = [];
  for (let played = 0; played < seconds; played += SECONDS_BETWEEN_STALLS) {
    await page.evaluate((stall) => {
      for (const end = performance.now() + stall; performance.now() < end;);
    }, STALL_MILLISECONDS);
    await page.waitForTimeout(SECONDS_BETWEEN_STALLS * 1000);
    memory.push(await megabytes(browser));
  }

  const samples = await takeSamples(page);
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const underruns = last.underruns - first.underruns;
  const buffered = 1000 * Math.max(...samples.map((sample) => sample.bufferedSeconds));
  const quarter = memory.length >> 2;
  const [earlier, later] = [median(memory.slice(-2 * quarter, -quarter)), median(memory.slice(-quarter))];
  const { frameHz } = TIMINGS.pal;
  for (const [name, clock] of [
    ["sound", "soundSeconds"],
    ["wall", "seconds"],
  ] as const) {
    const speed = (last.frame - first.frame) / (last[clock] - first[clock]);
    report(
      `Speed by the ${name} clock`,
      `${speed.toFixed(3)} frames/s of ${frameHz.toFixed(3)}`,
      Math.abs(speed / frameHz - 1) < 0.002,
    );
  }
  report(`Underruns, with ${memory.length} stalls of 50 ms`, `${underruns} in ${seconds} s`, underruns === 0);
  report("Most buffered sound", `${buffered.toFixed(1)} ms`, buffered > 0 && buffered < 60);
  report(
    "Memory, third and last quarter",
    `${earlier.toFixed(0)} and ${later.toFixed(0)} MB`,
    later - earlier < MEMORY_GROWTH_LIMIT_MB,
  );
  await page.close();
}

const { values } = parseArgs({ options: { seconds: { type: "string", default: "300" } } });
const seconds = Number(values.seconds);
if (!(seconds >= 4 * SECONDS_BETWEEN_STALLS)) throw new Error("--seconds must be 20 or more.");
if (!hasOutside(ELITE_PAL)) throw new Error(`Missing ${outsidePath(ELITE_PAL)}.`);
await withServedApp(async (app) => {
  await measureFlight(app, seconds);
  await measureClosing(app);
});
