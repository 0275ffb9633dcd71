import { describe, expect, test } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { boot, chrKibAt, load, read, write, writePpu } from "./numbered-cartridge.ts";

/** CHR whose 4 KiB bank n is drawn all in colour n % 4. */
const chrRom = Uint8Array.from({ length: 0x8000 }, (_, at) =>
  ((at >> 12) >> (at & 8 ? 1 : 0)) & 1 ? 0xff : 0,
);
/** With this palette a pixel's value is 4 × palette + colour, and 16 more for a sprite. */
const PALETTE = Array.from({ length: 32 }, (_, index) => (index & 3 ? index : 0));

function prepare(mapper: number, writes: string) {
  const machine = boot({ mapper, chrRom }, writes);
  machine.board.memory.nametableRam.bytes.fill(0);
  writePpu(machine, 0x3f00, PALETTE);
  for (let index = 0; index < 256; index++) machine.poke(0x2004, 0xff);
  return machine;
}

function draw(machine: Machine, control = "00") {
  write(machine, `2000=${control} 2005=00 2005=00 2001=1E`);
  machine.runFrame();
  machine.runFrame();
  return (x: number, y: number) => machine.pixels[y * 256 + x];
}

describe.each([9, 10])("the latches of mapper %i", (mapper) => {
  test("switch banks after tiles $FD and $FE", () => {
    const machine = prepare(mapper, "D000=01 E000=02");
    writePpu(machine, 0x2024, [0xfd, 0, 0, 0xfe]);
    const pixel = draw(machine, "10");
    expect([3, 4, 5, 7, 8].map((column) => pixel(column * 8, 11))).toEqual([2, 2, 1, 1, 2]);
  });

  test("sense the first table's lower rows only on the MMC4", () => {
    const machine = boot({ mapper }, "B000=01 C000=02");
    writePpu(machine, 0x0fd9, []);
    read(machine, 0x2007);
    machine.run(machine.cycle + 6);
    expect(chrKibAt(machine, 0)).toBe(mapper === 10 ? 4 : 8);
  });
});

describe("the MMC5", () => {
  test.each([
    ["tall sprites and the background have their own banks", "20", 2],
    ["small sprites share theirs with the background", "00", 1],
  ])("%s", (_, control, background) => {
    const machine = prepare(5, "5101=01 5123=01 512B=02");
    write(machine, "2004=1F 2004=00 2004=00 2004=40");
    const pixel = draw(machine, control);
    expect([pixel(0x40, 0x20), pixel(0, 0), pixel(255, 0x20), pixel(0, 239)]).toEqual([
      17,
      ...Array(3).fill(background),
    ]);
  });

  test("extended attributes give each tile a bank and a palette", () => {
    const machine = prepare(5, "5104=02 5C00=41 5C01=82 5C22=C3 5104=01");
    const pixel = draw(machine);
    expect([pixel(0, 0), pixel(8, 0), pixel(16, 0), pixel(16, 8)]).toEqual([5, 10, 0, 15]);
  });

  test("fill mode has a palette", () => {
    expect(draw(prepare(5, "5101=01 5123=01 5105=FF 5107=02"))(100, 100)).toBe(9);
  });

  test.each([
    ["left", "84", [3, 3, 1, 1]],
    ["right", "C4", [1, 1, 3, 3]],
  ])("a split on the %s has its own bank", (_, mode, expected) => {
    const pixel = draw(prepare(5, `5101=01 5123=01 5104=00 5200=${mode} 5202=03`));
    expect([0, 31, 32, 255].map((x) => pixel(x, 0))).toEqual(expected);
  });

  test("a split scrolls on its own, and wraps at 240", () => {
    const machine = prepare(5, "5104=02 5200=84 5201=E0 5202=03");
    load(machine, 0x5fc0, [0b00_10_00_01]);
    write(machine, "5104=00");
    const pixel = draw(machine);
    expect([15, 16, 31, 32, 48].map((y) => pixel(0, y))).toEqual([3, 7, 7, 11, 3]);
  });
});
