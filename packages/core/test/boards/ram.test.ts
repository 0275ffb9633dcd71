import { describe, expect, test } from "vitest";
import { boot, prgBanks, read, write, writePpu } from "./numbered-cartridge.ts";

describe("PRG RAM", () => {
  test.each([
    { mapper: 5, unlock: "5102=02 5103=01", lock: "5103=00" },
    { mapper: 18, unlock: "9002=03", lock: "9002=01" },
    { mapper: 19, unlock: "F800=4E", lock: "F800=41" },
    { mapper: 21, submapper: 1, unlock: "9004=01", lock: "9004=00" },
    { mapper: 24, unlock: "B003=80", lock: "B003=00" },
    { mapper: 68, unlock: "F000=10", lock: "F000=00" },
    { mapper: 69, unlock: "8000=08 A000=C0", lock: "A000=40" },
    { mapper: 85, unlock: "E000=80", lock: "E000=00" },
    { mapper: 210, submapper: 1, unlock: "C000=01", lock: "C000=00" },
  ])("of mapper $mapper can be locked", ({ unlock, lock, ...header }) => {
    expect(boot(header, `${unlock} 6001=5A ${lock} 6001=11 ${unlock}`).peek(0x6001)).toBe(0x5a);
  });

  test("lies under the NINA-001's registers", () => {
    expect(boot({ mapper: 34 }, "7FFE=05").peek(0x7ffe)).toBe(5);
  });

  test("is one bit on a VRC2 without any", () => {
    const machine = boot({ mapper: 23, submapper: 3, prgRamSize: 0 }, "6000=FF");
    expect([read(machine, 0x6100), read(machine, 0x7000)]).toEqual([0x61, 0x70]);
  });

  test("of the MMC5 can stand in the ROM's space", () => {
    const machine = boot({ mapper: 5 }, "5102=02 5103=01 5115=05 A001=5A 5113=05");
    expect(machine.peek(0x6001)).toBe(0x5a);
  });

  test("of an ETROM is two chips, and the first is saved", () => {
    const header = { mapper: 5, prgRamSize: 0x4000, battery: true };
    const machine = boot(header, "5102=02 5103=01 5113=03 6000=11 5113=04 6000=22 5113=07");
    expect(machine.peek(0x6000)).toBe(0x22);
    expect(machine.board.saveData()).toHaveLength(0x2000);
    expect(machine.board.saveData()![0]).toBe(0x11);
  });
});

describe("CHR RAM", () => {
  test.each([
    { mapper: 13, address: 0x1000, first: "8000=02", second: "8000=03" },
    { mapper: 28, address: 0x0000, first: "5000=00 8000=01", second: "8000=03" },
    { mapper: 30, address: 0x0000, first: "C000=20", second: "C000=60" },
    { mapper: 111, address: 0x0000, first: "5000=00", second: "5000=10" },
    { mapper: 111, address: 0x3000, first: "5000=00", second: "5000=20" },
    { mapper: 119, chrKib: 64, address: 0x1000, first: "8000=02 8001=40", second: "8001=44" },
  ])("of mapper $mapper has banks at $address", ({ address, first, second, ...header }) => {
    const machine = boot({ chrKib: 0, ...header }, first);
    writePpu(machine, address, [0x5a]);
    write(machine, second);
    writePpu(machine, address, [0x11]);
    write(machine, first);
    expect(machine.peekPpu(address)).toBe(0x5a);
  });

  test("holds UNROM 512's four screens in its last bank", () => {
    const machine = boot({ mapper: 30, chrKib: 0, fourScreen: true }, "C000=60");
    writePpu(machine, 0x2c05, [0x5a]);
    expect([machine.peekPpu(0x0c05), machine.peekPpu(0x2405)]).toEqual([0x5a, 0]);
  });
});

describe("RAM inside a mapper", () => {
  test("the Namco 163's is read back in order, and saved", () => {
    const machine = boot({ mapper: 19, battery: true, prgRamSize: 0 }, "F800=85 4800=11 4800=22 F800=85");
    expect([read(machine, 0x4800), read(machine, 0x4fff)]).toEqual([0x11, 0x22]);
    expect(machine.board.saveData()).toHaveLength(128);
    expect(machine.board.saveData()![6]).toBe(0x22);
  });

  test("the MMC5's belongs to the CPU or the PPU, by mode", () => {
    const machine = boot({ mapper: 5 }, "5105=02 5104=02 5C05=5A 5104=03 5C05=11");
    expect([read(machine, 0x5c05), machine.peekPpu(0x2005)]).toEqual([0x5a, 0]);
    write(machine, "5104=00");
    expect([read(machine, 0x5c05), machine.peekPpu(0x2005)]).toEqual([0x5c, 0x5a]);
  });
});

test("the MMC5 multiplies", () => {
  const machine = boot({ mapper: 5 }, "5205=C8 5206=7B");
  expect(read(machine, 0x5205) + 256 * read(machine, 0x5206)).toBe(200 * 123);
});

test("reading GTROM's latch loads it with the open bus", () => {
  const machine = boot({ mapper: 111 });
  read(machine, 0x5300);
  expect(prgBanks(machine)).toEqual([12, 13, 14, 15]);
});
