import { describe, expect, it } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { read, write, writePpu } from "../boards/numbered-cartridge.ts";
import { waiting } from "./programs.ts";

function poll(machine: Machine, port: number, count: number) {
  write(machine, "4016=01 4016=00");
  return Array.from({ length: count }, () => read(machine, 0x4016 + port) & 1).join("");
}

describe("controllers", () => {
  it("send A first, and ones after the eighth button", () => {
    const machine = waiting();
    machine.setButtons(0, 0b0000_1001);
    machine.setButtons(1, 0b0100_0010);
    expect([poll(machine, 0, 10), poll(machine, 1, 10)]).toEqual(["1001000011", "0100001011"]);
  });

  it("keep sending A while strobed, under three bits of open bus", () => {
    const machine = waiting();
    machine.setButtons(0, 1);
    write(machine, "4016=01");
    expect([0, 1, 2].map(() => read(machine, 0x4016))).toEqual([0x41, 0x41, 0x41]);
  });

  it("on a Four Score send two pads and a signature on each port", () => {
    const machine = waiting();
    machine.setPeripheral("four-score");
    [1, 2, 4, 8].forEach((mask, pad) => machine.setButtons(pad, mask));
    expect(poll(machine, 0, 25)).toBe("10000000" + "00100000" + "00010000" + "1");
    expect(poll(machine, 1, 25)).toBe("01000000" + "00010000" + "00100000" + "1");
  });
});

describe("the Zapper", () => {
  it.each([
    ["white, before the beam", 0x30, 100, 80, 0x08],
    ["white, just after the beam", 0x30, 100, 110, 0x00],
    ["white, once it has faded", 0x30, 100, 140, 0x08],
    ["black", 0x0f, 100, 110, 0x08],
    ["nothing, off the picture", 0x30, -1, 110, 0x08],
  ])("aimed at %s", (_, colour, x, line, darkBit) => {
    const machine = waiting();
    machine.setPeripheral("zapper");
    writePpu(machine, 0x3f00, [colour]);
    writePpu(machine, 0, []);
    machine.aimZapper(x, 100, true);
    machine.run((line * 341) / 3);
    expect(read(machine, 0x4017) & 0x1f).toBe(0x10 | darkBit);
  });
});
