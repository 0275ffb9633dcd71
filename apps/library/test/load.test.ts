import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEMO } from "../../cli/test/cartune.ts";
import { cartridgeOf, nsfOf, RTS } from "../../cli/test/tiny-programs.ts";
import { CartuneError, loadCartridge, loadSoundtrack, Nes } from "../src/index.ts";

const demo = new Uint8Array(readFileSync(DEMO));

test("takes an ArrayBuffer, and says what to pass instead of a path", () => {
  expect(loadCartridge(demo.buffer).mapper).toBe(1);
  expect(() => loadCartridge("demo.nes")).toThrow(/not its path/);
});

test("a console says what to pass instead of a file's bytes", () => {
  expect(() => new Nes(demo)).toThrow(/loadCartridge/);
});

test("a state may be an ArrayBuffer, and one that is not a state is refused", () => {
  const nes = new Nes(loadCartridge(demo));
  const state = nes.saveState();
  nes.runFrame();
  nes.loadState(state.slice().buffer);
  expect(nes.saveState()).toEqual(state);
  for (const other of [null, "state", demo]) expect(() => nes.loadState(other)).toThrow(CartuneError);
});

test.each([loadCartridge, loadSoundtrack])("%o refuses an unsupported board", (load) => {
  expect(() => load(cartridgeOf([], 0xf0))).toThrow(/mapper 15/);
});

test("passes the name, the region and the playlist on", () => {
  const playlist = new TextEncoder().encode("a.nsf::NSF,2,Only this");
  expect(loadSoundtrack(nsfOf(RTS, RTS), { name: "My album.nsf", region: "pal", playlist })).toMatchObject({
    title: "My album",
    region: "pal",
    tracks: [{ number: 1, kind: "music", title: "Only this" }],
  });
});

test("renders the intro, the loops and the fade", () => {
  const soundtrack = loadSoundtrack(demo);
  const { introSeconds, loopSeconds } = soundtrack.measure(1);
  const samples = soundtrack.render(1, { loops: 1, fade: 2, sampleRate: 8000 });
  expect(samples.length / 8000).toBeCloseTo(introSeconds + loopSeconds + 2, 3);
  expect(Math.max(...samples.subarray(0, 16_000))).toBeGreaterThan(0.05);
  expect(Math.max(...samples.subarray(-8).map(Math.abs))).toBeLessThan(0.005);
});

test("refuses a track or an option that does not exist", async () => {
  const soundtrack = loadSoundtrack(demo);
  expect(() => soundtrack.measure(0)).toThrow(CartuneError);
  expect(() => soundtrack.render(1, { sampleRate: 5 })).toThrow(CartuneError);
  await expect(soundtrack.encode(1, { format: "aac" })).rejects.toThrow(CartuneError);
});
