import { describe, expect, test } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { boot, prgKibAt, read, write } from "./numbered-cartridge.ts";

const FLASH_BOARDS = [
  {
    header: { mapper: 30, battery: true, prgKib: 512, chrKib: 0 },
    unlock: "C000=01 9555=AA C000=00 AAAA=55 C000=01",
    command: "9555",
    selectBank: "C000=06",
  },
  {
    header: { mapper: 111, prgKib: 512, chrKib: 0 },
    unlock: "D555=AA AAAA=55",
    command: "D555",
    selectBank: "5000=03",
  },
];

describe.each(FLASH_BOARDS)(
  "the flash of mapper $header.mapper",
  ({ header, unlock, command, selectBank }) => {
    const program = (byte: string) => `${unlock} ${command}=A0 ${selectBank} ${byte}`;
    const OFFSET_OF_9000 = 0x19000;

    test("clears bits, but only after the command", () => {
      const machine = boot(header, `${selectBank} 9000=00`);
      const revision = machine.saveRevision;
      write(machine, `${program("9000=5A")} ${program("9000=0F")} 9000=00`);
      expect(machine.peek(0x9000)).toBe(0x0a);
      expect(machine.board.saveData()![OFFSET_OF_9000]).toBe(0x0a);
      expect(machine.saveRevision).toBeGreaterThan(revision);
    });

    test("erases one sector", () => {
      const machine = boot(header, `${unlock} ${command}=80 ${unlock} ${selectBank} 9000=30`);
      expect([0x8c00, 0x9000, 0x9c00, 0xa000].map((address) => prgKibAt(machine, address))).toEqual([
        99, 0xffff, 0xffff, 104,
      ]);
    });

    test("names itself until told to stop", () => {
      const machine = boot(header, `${unlock} ${command}=90`);
      expect([read(machine, 0x8000), read(machine, 0x8001)]).toEqual([0xbf, 0xb7]);
      write(machine, "8000=F0");
      expect(read(machine, 0x8000)).toBe(0xff);
    });

    test("is in a state, along with what a .sav file brought", () => {
      const machine = boot(header, program("9000=5A"));
      machine.board.saveData()![OFFSET_OF_9000 + 0x1fff] = 0x33;
      const state = machine.saveState();
      const other = boot(header, program("B000=00"));
      other.loadState(state);
      expect([0x9000, 0xafff, 0xb000].map((address) => other.peek(address))).toEqual([0x5a, 0x33, 0xff]);
      expect(state.length).toBeLessThan(header.prgKib * 1024);
    });
  },
);

/** The master's side of I²C, through the LZ93D50's register. */
function i2c(machine: Machine) {
  const lines = (clock: number, data: number) => machine.poke(0x800d, (clock << 5) | (data << 6));
  const bit = (data: number) => {
    lines(0, data);
    lines(1, data);
    const line = (machine.peek(0x6000) >> 4) & 1;
    lines(0, data);
    return line;
  };
  const byte = (value: number) =>
    [7, 6, 5, 4, 3, 2, 1, 0].reduce((sum, n) => sum * 2 + bit((value >> n) & 1), 0);
  return {
    start: () => [lines(0, 1), lines(1, 1), lines(1, 0), lines(0, 0)],
    stop: () => [lines(0, 0), lines(1, 0), lines(1, 1)],
    /** Whether every byte was acknowledged. */
    send: (...values: number[]) => values.every((value) => byte(value) === value && bit(1) === 0),
    receive(last: boolean) {
      const value = byte(0xff);
      bit(last ? 1 : 0);
      return value;
    },
  };
}

describe("the 24C02 EEPROM", () => {
  test("stores bytes and reads them back", () => {
    const machine = boot({ mapper: 16, submapper: 5 });
    const bus = i2c(machine);
    bus.start();
    expect(bus.send(0xa0, 0x16, 0x12, 0xc4, 0x56)).toBe(true);
    bus.stop();
    bus.start();
    bus.send(0xa0, 0x16);
    bus.start();
    bus.send(0xa1);
    expect([bus.receive(false), bus.receive(true)]).toEqual([0x12, 0xc4]);
    const saved = machine.board.saveData()!;
    expect(saved).toHaveLength(256);
    // The third byte wrapped to the start of its page.
    expect([saved[0x10], saved[0x18]]).toEqual([0x56, 0]);
  });

  test("ignores another device's address", () => {
    const bus = i2c(boot({ mapper: 16 }));
    bus.start();
    expect(bus.send(0x50)).toBe(false);
  });
});
