import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Machine } from "../../src/machine.ts";
import { rises } from "../expansion/bench.ts";
import { cartridgeWith, readSamples, runFrames } from "./programs.ts";

/** What the console that saved version 1 went on to play. */
const NEXT_SAMPLES = [
  -0.00348, -0.00394, -0.00429, -0.00471, -0.00769, -0.04014, -0.12153, -0.15432, -0.12173, -0.12537,
];

// The fixtures were saved in mid-picture, after 100 NMIs, with a 440 Hz pulse sounding and a sprite of colour $16
// at (40, 31) on a backdrop of $21. The program only counts NMIs, so all of that must come from the state.
it.each([1, 2])("a version %i save state still loads and goes on", (version) => {
  const machine = new Machine(cartridgeWith("4C 00 80", { nmi: "E6 00 40" }));
  machine.loadState(
    readFileSync(new URL(`../../../../fixtures/states/console-v${version}.state`, import.meta.url)),
  );
  runFrames(machine, 61);
  expect(machine.peek(0)).toBe(160);
  expect([machine.pixels[31 * 256 + 39], machine.pixels[31 * 256 + 40]]).toEqual([0x21, 0x16]);
  const samples = readSamples(machine);
  expect([...samples.subarray(0, NEXT_SAMPLES.length)]).toEqual(
    NEXT_SAMPLES.map((sample) => expect.closeTo(sample, 4)),
  );
  expect(rises(samples.subarray(-48_000)).length / 10).toBeCloseTo(44, 0);
});
