import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { crc32 } from "../../src/crc32.ts";
import { CartuneError } from "../../src/error.ts";
import { Machine } from "../../src/machine.ts";
import { readSamples, runFrames, sameBytes, waiting } from "./programs.ts";
import { restlessCartridge } from "./restless-program.ts";

function started(seed = 3) {
  const machine = new Machine(restlessCartridge(seed, 4));
  runFrames(machine, 3);
  return machine;
}

function resealed(state: Uint8Array) {
  new DataView(state.buffer).setUint32(8, crc32(state.subarray(12)), true);
  return state;
}

it("CRC-32 gives the standard check value, whole or continued", () => {
  const digits = new TextEncoder().encode("123456789");
  expect([crc32(digits), crc32(digits.subarray(3), crc32(digits.subarray(0, 3)))]).toEqual([
    0xcbf43926, 0xcbf43926,
  ]);
});

describe("a save state", () => {
  it.each([0, 1, 2, 3, 4, 5])("taken mid-frame in program %i goes on exactly as the unbroken run", (seed) => {
    const unbroken = started(seed);
    unbroken.run(unbroken.cycle + 4321 * seed);
    readSamples(unbroken);
    const loaded = new Machine(restlessCartridge(seed, 4));
    loaded.loadState(unbroken.saveState());
    for (const machine of [unbroken, loaded]) runFrames(machine, 4);
    expect(sameBytes(loaded.pixels, unbroken.pixels)).toBe(true);
    expect(sameBytes(readSamples(loaded), readSamples(unbroken))).toBe(true);
    expect(sameBytes(loaded.saveState(), unbroken.saveState())).toBe(true);
  });

  it("loads at another sample rate", () => {
    const original = started();
    const loaded = new Machine(restlessCartridge(3, 4), { sampleRate: 22_050 });
    loaded.loadState(original.saveState());
    for (const machine of [original, loaded]) runFrames(machine, 6);
    expect(sameBytes(loaded.pixels, original.pixels)).toBe(true);
    expect(readSamples(loaded).length / 22_050).toBeCloseTo(0.1, 2);
  });

  it.each<[string, (state: Uint8Array) => Uint8Array, RegExp]>([
    ["an empty file", () => new Uint8Array(0), /not a Cartune save state/],
    ["a cut-off one", (state) => state.slice(0, 900), /damaged/],
    ["a changed byte", (state) => state.with(700, state[700] ^ 1), /damaged/],
    ["a cut-off one with a right checksum", (state) => resealed(state.slice(0, 900)), /damaged/],
    ["a later version", (state) => state.with(4, 99), /newer Cartune/],
    ["another game's", () => waiting().saveState(), /another game/],
    [
      "another region's",
      () => new Machine(restlessCartridge(3, 4), { region: "pal" }).saveState(),
      /needs PAL/,
    ],
  ])("is refused, and the game goes on: %s", (_, spoil, message) => {
    const machine = started();
    const spoiled = spoil(machine.saveState());
    machine.runFrame();
    const before = machine.saveState();
    expect(() => machine.loadState(spoiled)).toThrow(message);
    expect(sameBytes(machine.saveState(), before)).toBe(true);
  });

  it("with any bytes changed and the checksum mended, is refused or runs", () => {
    const machine = started();
    const state = machine.saveState();
    const chipBytes = state.length - machine.captureMemory().length;
    const changes = fc.array(fc.tuple(fc.integer({ min: 20, max: chipBytes }), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(changes, (bytes) => {
      const changed = state.slice();
      for (const [at, value] of bytes) changed[at] = value;
      try {
        machine.loadState(resealed(changed));
      } catch (error) {
        expect(error).toBeInstanceOf(CartuneError);
        return;
      }
      const start = machine.cycle;
      runFrames(machine, 2);
      expect(machine.cycle - start).toBeLessThan(100_000);
    });
    fc.assert(property, { seed: 9, numRuns: Number(process.env.CARTUNE_SEEDS ?? 150) });
  });
});
