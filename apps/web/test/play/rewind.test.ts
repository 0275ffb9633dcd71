import { loadCartridge } from "@cartune/files/open-file";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Emulator } from "../../src/play/console/emulator.ts";
import { RewindHistory } from "../../src/play/console/rewind-history.ts";
import { probeCartridge } from "../harness/probe-cartridge.ts";

describe("rewinding", () => {
  it("gives back any states exactly, newest first", () => {
    const mostlyZero = fc.array(fc.oneof({ weight: 9, arbitrary: fc.constant(0) }, fc.nat(255)), {
      maxLength: 200,
      size: "max",
    });
    const anyState = fc.oneof(
      mostlyZero.map((bytes) => Uint8Array.from(bytes)),
      fc.uint8Array({ maxLength: 60, size: "max" }),
    );
    const property = fc.property(fc.array(anyState, { minLength: 1 }), (states) => {
      const history = new RewindHistory(100, Infinity);
      for (const state of states) history.push(state.slice());
      expect(states.map(() => history.pop())).toEqual(states.toReversed());
    });
    fc.assert(property, { seed: 5 });
  });

  it.each([
    ["states", new RewindHistory(3, Infinity)],
    ["bytes", new RewindHistory(100, 2500)],
  ])("forgets the oldest beyond its limit of %s, and comes to rest there", (_, history) => {
    for (let value = 1; value <= 10; value++) history.push(new Uint8Array(1000).fill(value));
    expect([1, 2, 3, 4, 5].map(() => history.pop()![0])).toEqual([10, 9, 8, 8, 8]);
  });

  it("reaches back more than a minute of play", () => {
    const emulator = new Emulator(loadCartridge(probeCartridge()), 0);
    const { machine } = emulator;
    const count = (): number => machine.peek(0) + 256 * machine.peek(1);
    // A frame that only counts itself in RAM makes a minute quick to play.
    machine.runFrame = () =>
      [count() + 1, (count() + 1) >> 8].forEach((byte, address) => machine.poke(address, byte));
    for (const address of [0, 1]) machine.poke(address, 0);
    for (let frame = 0; frame < 4000; frame++) emulator.runFrame();
    expect(count()).toBe(4000);
    for (let step = 0; step < 1900; step++) emulator.rewindFrame();
    expect(count()).toBe(201);
  });
});
