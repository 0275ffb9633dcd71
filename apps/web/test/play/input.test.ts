import { describe, expect, it } from "vitest";
import { InputLatch } from "../../src/play/console/input-latch.ts";
import { heldActions } from "../../src/play/input/bindings.ts";
import { defaultGamepadBindings, GamepadReader } from "../../src/play/input/gamepad-inputs.ts";
import { directionsAt } from "../../src/play/input/touch-zones.ts";
import { BUTTON } from "../harness/probe-cartridge.ts";

const { a, up, down, left, right } = BUTTON;

describe("the input latch", () => {
  it("shows a tap between two frames to exactly one frame", () => {
    const latch = new InputLatch();
    latch.setButtons(1, a);
    latch.setButtons(1, 0);
    expect([latch.takeButtons(0), latch.takeButtons(1), latch.takeButtons(1)]).toEqual([0, a, 0]);
  });

  it("lets the later of two opposite directions win", () => {
    const latch = new InputLatch();
    const seen = [left | up, left | up | right, left | up | right | down, left, 0, left | right].map(
      (mask) => {
        latch.setButtons(0, mask);
        return latch.takeButtons(0);
      },
    );
    expect(seen).toEqual([left | up, right | up, right | down, left, 0, 0]);
  });

  it("holds the Zapper's trigger for three frames after the shortest click", () => {
    const latch = new InputLatch();
    latch.setAim({ x: 1, y: 1, trigger: true });
    latch.setAim({ x: 1, y: 1, trigger: false });
    expect([1, 2, 3, 4].map(() => latch.takeTrigger())).toEqual([true, true, true, false]);
  });
});

describe("a gamepad that the browser does not know", () => {
  function directions(...readings: number[][]): number[] {
    const reader = new GamepadReader();
    return readings.map((axes) => {
      const pad = { mapping: "" as const, buttons: [], axes };
      const held = reader.read(pad);
      return heldActions(defaultGamepadBindings(pad), (input) => held.has(input));
    });
  }

  it("steers by its first two axes", () => {
    expect(directions([0, 0], [-1, 0], [1, 1], [0.3, -0.2])).toEqual([0, left, right | down, 0]);
  });

  it("steers by its last two axes, while its triggers rest at an end", () => {
    const at = (x: number, y: number): number[] => [0, 0, -1, 0, 0, -1, x, y];
    expect(directions(at(0, 0), at(0, -1), at(1, 0))).toEqual([0, up, right]);
  });

  it("ignores axes that have never left an end", () => {
    expect(directions([0, 0, 0, 0, -1, -1], [1, 0, 0, 0, -1, -1])).toEqual([0, right]);
  });

  it("steers by a hat switch that comes as one axis", () => {
    const at = (hat: number): number[] => [0, 0, 0, 0, 0, 0, 0, 0, 0, hat];
    const readings = [9 / 7, -1, -5 / 7, 1 / 7, 5 / 7, 1, 23 / 7].map(at);
    expect(directions(...readings)).toEqual([0, up, up | right, down, left, up | left, 0]);
  });
});

describe("the touch D-pad", () => {
  it.each([
    [0.05, -0.1, 0],
    [0.9, 0.3, right],
    [0.2, -0.8, up],
    [-0.6, 0.6, left | down],
    [-3, 0, left],
  ])("at (%f, %f) presses %i", (x, y, pressed) => {
    expect(directionsAt(x, y)).toBe(pressed);
  });
});
