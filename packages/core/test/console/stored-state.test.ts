import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Machine } from "../../src/machine.ts";
import { rises } from "../expansion/bench.ts";
import { cartridgeWith, readSamples, runFrames } from "./programs.ts";

// The fixture was saved in mid-picture, after 100 NMIs, with a 440 Hz pulse sounding and a sprite of colour $16
// at (40, 31) on a backdrop of $21. The program only counts NMIs, so all of that must come from the state.
it("a version 1 save state still loads and goes on", () => {
  const machine = new Machine(cartridgeWith("4C 00 80", { nmi: "E6 00 40" }));
  machine.loadState(readFileSync(new URL("../../../../fixtures/states/console-v1.state", import.meta.url)));
  runFrames(machine, 61);
  expect(machine.peek(0)).toBe(160);
  expect([machine.pixels[31 * 256 + 39], machine.pixels[31 * 256 + 40]]).toEqual([0x21, 0x16]);
  expect(rises(readSamples(machine).subarray(-48_000)).length / 10).toBeCloseTo(44, 0);
});
