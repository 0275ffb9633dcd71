import { describe, expect, test } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { boot, MAIN, read, write } from "./numbered-cartridge.ts";

/** From the IRQ line to the handler's first write: the end of a JMP, the interrupt and an STA. */
const LEAST_LATENCY = 10;
const MOST_LATENCY = 15;
const CYCLES_PER_LINE = 341 / 3;

/** Restarts the idle loop, and counts the cycles until the handler writes. */
function cyclesToHandler(machine: Machine, limit = 70_000) {
  const start = machine.cycle;
  let cycles: number | null = null;
  machine.onSoundWrite = (cycle, address) => {
    if (address === 0x4011) cycles ??= cycle - start;
  };
  machine.cpu.pc = MAIN;
  machine.run(start + limit);
  return cycles;
}

function expectIrqAfter(machine: Machine, cycles: number, slack = 0) {
  const measured = cyclesToHandler(machine);
  expect(measured).toBeGreaterThanOrEqual(cycles + LEAST_LATENCY - slack);
  expect(measured).toBeLessThanOrEqual(cycles + MOST_LATENCY + slack);
}

// prettier-ignore
const CYCLE_COUNTERS = [
  { name: "FCG", mapper: 16, submapper: 4, start: "600B=E8 600C=03 600A=01", cycles: 1000, stop: "600A=00" },
  { name: "LZ93D50", mapper: 16, submapper: 5, start: "800B=E8 800C=03 800A=01 800C=7F", cycles: 1000, stop: "800A=00" },
  { name: "SS88006", mapper: 18, start: "E000=08 E001=0E E002=03 E003=01 F000=00 F001=01", cycles: 0x13e9, stop: "F001=00" },
  { name: "SS88006, 8 bits", mapper: 18, start: "E000=08 E001=0E E002=03 F000=00 F001=05", cycles: 0xe9, stop: "F001=00" },
  { name: "Namco 163", mapper: 19, start: "5000=17 5800=FC", cycles: 1000, stop: "5000=FF" },
  { name: "VRC4a, cycles", mapper: 21, start: "F000=08 F002=03 F004=06", cycles: 200, stop: "F006=00" },
  { name: "VRC4e, scanlines", mapper: 23, start: "F000=07 F004=0F F008=02", cycles: 1023, stop: "F00C=00" },
  { name: "VRC6a", mapper: 24, start: "F000=F7 F001=02", cycles: 1023, stop: "F002=00" },
  { name: "VRC4b", mapper: 25, start: "F000=08 F002=03 F001=06", cycles: 200, stop: "F003=00" },
  { name: "VRC6b", mapper: 26, start: "F000=38 F002=06", cycles: 200, stop: "F001=00" },
  { name: "RAMBO-1", mapper: 64, start: "C000=63 C001=01 E001=00", cycles: 401, stop: "E000=00" },
  { name: "H3001", mapper: 65, start: "9005=03 9006=E8 9004=00 9003=80", cycles: 1000, stop: "9003=80" },
  { name: "FME-7", mapper: 69, start: "8000=0E A000=E7 8000=0F A000=03 8000=0D A000=81", cycles: 1000, stop: "A000=80" },
  { name: "VRC3", mapper: 73, start: "8000=08 9000=01 A000=0C B000=0F C000=02", cycles: 1000, stop: "D000=00" },
  { name: "VRC3, 8 bits", mapper: 73, start: "8000=08 9000=03 C000=06", cycles: 200, stop: "D000=00" },
  { name: "VRC7", mapper: 85, start: "E010=38 F000=06", cycles: 200, stop: "F010=00" },
];

const MMC3_START = "2000=08 2001=18 C000=63 C001=00 E001=00";
/** `line` and `dot` say when the IRQ comes. A counter of A12 rises sees its first on the line before line 0. */
const SCANLINE_COUNTERS = [
  { name: "MMC3", mapper: 4, start: MMC3_START, line: 98, dot: 260 },
  { name: "MMC5", mapper: 5, start: "2001=18 5203=64 5204=80", line: 100, dot: 4 },
  { name: "RAMBO-1", mapper: 64, start: MMC3_START, line: 98, dot: 266 },
  { name: "TxSROM", mapper: 118, start: MMC3_START, line: 98, dot: 260 },
  { name: "TQROM", mapper: 119, start: MMC3_START, line: 98, dot: 260 },
];

/** Stops within a few cycles of the start of vertical blank. */
function runToVblank(machine: Machine) {
  read(machine, 0x2002);
  while (!(machine.peek(0x2002) & 0x80)) machine.run(machine.cycle + 1);
}

describe("cycle counters", () => {
  test.each(CYCLE_COUNTERS)(
    "$name interrupts on time, until it is stopped",
    ({ start, cycles, stop, ...header }) => {
      const machine = boot(header);
      expect(cyclesToHandler(machine)).toBeNull();
      write(machine, start);
      expectIrqAfter(machine, cycles);
      expect(cyclesToHandler(machine, 100)).not.toBeNull();
      write(machine, stop);
      expect(cyclesToHandler(machine)).toBeNull();
    },
  );

  test("a VRC's counter reloads, and goes on after an acknowledgement if asked to", () => {
    const machine = boot({ mapper: 24 }, "F000=38 F001=07");
    const start = machine.cycle;
    cyclesToHandler(machine, 450);
    write(machine, "F002=00");
    expectIrqAfter(machine, start + 600 - machine.cycle);
  });

  test("the Namco 163's counter can be read, and stops at its top", () => {
    const machine = boot({ mapper: 19 }, "5000=00 5800=FF");
    cyclesToHandler(machine, 1000);
    expect([read(machine, 0x5000), read(machine, 0x5800)]).toEqual([0xff, 0xff]);
  });
});

describe("scanline counters", () => {
  test.each(SCANLINE_COUNTERS)("$name interrupts on line $line", ({ start, line, dot, mapper }) => {
    const machine = boot({ mapper });
    runToVblank(machine);
    write(machine, start);
    expectIrqAfter(machine, (21 + line) * CYCLES_PER_LINE + dot / 3, 4);
  });

  test.each(SCANLINE_COUNTERS)("$name counts nothing while rendering is off", ({ start, mapper }) => {
    expect(cyclesToHandler(boot({ mapper }, `${start} 2001=00`))).toBeNull();
  });

  test("the MMC5 tells whether a frame is being drawn, and a read acknowledges", () => {
    const machine = boot({ mapper: 5 }, "2001=18 5203=0A");
    machine.run(machine.cycle + 50 * 114);
    expect([read(machine, 0x5204), read(machine, 0x5204)]).toEqual([0xc0, 0x40]);
    runToVblank(machine);
    expect(read(machine, 0x5204)).toBe(0);
  });
});

test("the MMC5 plays bytes as they are read, and interrupts at a zero", () => {
  const machine = boot({ mapper: 5 }, "5114=80 5010=81");
  const samples: number[] = [];
  machine.onSoundWrite = (_, address, value) => address === 0x5011 && samples.push(value);
  expect([read(machine, 0x8600), read(machine, 0x8200), read(machine, 0xc000)]).toEqual([1, 0, 0xff]);
  expect(samples).toEqual([1, 0]);
  expect(cyclesToHandler(machine, 100)).not.toBeNull();
  expect(machine.peek(0x5010)).toBe(0x80);
  read(machine, 0x5010);
  expect(cyclesToHandler(machine, 100)).toBeNull();
});
