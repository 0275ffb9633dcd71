import fc from "fast-check";
import { expect, test } from "vitest";
import { SUPPORTED_MAPPERS } from "../../src/boards/list.ts";
import { crc32 } from "../../src/crc32.ts";
import { Machine } from "../../src/machine.ts";
import { HANDLER, load, MAIN, numberedCartridge, writePpu } from "./numbered-cartridge.ts";

const SEED = 6;
const WRITES = 100;

const PAUSE = 0x0200;
const NOISE = Uint8Array.from({ length: 0x10000 }, (_, index) => crc32(Uint8Array.of(index, index >> 8)));

const range = (first: number, count: number, stride = 1) =>
  Array.from({ length: count }, (_, n) => first + n * stride);
const anyOf = (addresses: number[]) =>
  fc.tuple(fc.constantFrom(...addresses), fc.nat(255)).map((pair) => [pair]);
const throughPort = (select: number, data: number, registers: number[]) =>
  anyOf(registers).map(([[register, value]]) => [
    [select, register],
    [data, value],
  ]);

/** Most boards decode the top four address lines and a few low ones. */
const ANY_BOARD = anyOf([
  ...range(0x5000, 11, 0x1000).flatMap((base) =>
    [0, 1, 2, 3, 4, 8, 0x10, 0x800].map((offset) => base + offset),
  ),
  ...[0x4100, 0x7ffd, 0x7ffe, 0x7fff],
]);
const OWN_REGISTERS = {
  5: anyOf([
    ...range(0x5000, 8),
    0x5011,
    0x5015,
    ...range(0x5100, 8),
    ...range(0x5113, 5),
    ...range(0x5120, 12),
    ...range(0x5200, 7),
    0x5c21,
  ]),
  16: anyOf(range(0x8000, 14)),
  19: throughPort(0xf800, 0x4800, [...range(0, 8), ...range(0x68, 24)]),
  65: anyOf(range(0x9000, 7)),
  69: fc.oneof(throughPort(0x8000, 0xa000, range(0, 16)), throughPort(0xc000, 0xe000, range(0, 14))),
  85: throughPort(0x9010, 0x9030, [...range(0, 8), ...range(0x10, 3), ...range(0x20, 3), ...range(0x30, 3)]),
};

/** A loop of writes in RAM. Each is mixed with a counter, which also takes in what the board reads as and its IRQs. */
function program(writes: number[][][]) {
  const at = (opcode: number, address: number) => [opcode, address & 0xff, address >> 8];
  const code = writes.flatMap((group, index) => [
    ...group.flatMap(([address, value], position) => {
      const varies = position === group.length - 1 && index % 2 === 0;
      return [0xa9, value, ...(varies ? [0x45, 0x10] : []), ...at(0x8d, address)]; // LDA #, EOR $10, STA
    }),
    ...(index % 4 === 0 ? at(0x20, PAUSE) : []),
  ]);
  const mixIn = (address: number) => [...at(0x6d, address), 0x65, 0x10, 0x85, 0x10]; // ADC, ADC $10, STA $10
  return [...code, ...[0x4800, 0x5204, 0x5800, 0x6000, 0x8200].flatMap(mixIn), ...at(0x4c, MAIN)];
}

function start(cartridge, writes: number[][][]) {
  const machine = new Machine(cartridge);
  load(machine, MAIN, [0x4c, 0x00, 0x03]); // JMP to itself, while the PPU warms up
  record(machine, 2);
  writePpu(machine, 0x3f00, range(1, 32));
  for (const byte of NOISE.subarray(0, 256)) machine.poke(0x2004, byte);
  const { nametableRam, chrRam } = machine.board.memory;
  nametableRam.bytes.set(NOISE.subarray(0, nametableRam.bytes.length));
  chrRam.bytes.set(NOISE.subarray(0, chrRam.bytes.length));
  // Turns rendering on, lets one IRQ in, and waits about 1,300 cycles.
  load(
    machine,
    PAUSE,
    [0xa9, 0x08, 0x8d, 0x00, 0x20, 0xa9, 0x1e, 0x8d, 0x01, 0x20, 0x58, 0xca, 0xd0, 0xfd, 0x60],
  );
  // Adds X, which tells the time, to the counter, and returns with IRQs masked.
  load(machine, HANDLER, [0x8a, 0x65, 0x10, 0x85, 0x10, 0x68, 0x09, 0x04, 0x48, 0x40]);
  load(machine, MAIN, program(writes));
  machine.poke(0x4017, 0x40);
  return machine;
}

function record(machine: Machine, frames: number) {
  const samples = new Float32Array(4096);
  return range(0, frames).map(() => {
    machine.runFrame();
    const count = machine.sound.read(samples);
    return {
      pixels: crc32(new Uint8Array(machine.pixels.buffer)),
      samples: crc32(new Uint8Array(samples.buffer, 0, count * 4)),
      counter: machine.peek(0x10),
    };
  });
}

test.each(SUPPORTED_MAPPERS)(
  "mapper %i runs on from a state as if unbroken, also in every-cycle mode",
  (mapper) => {
    const write =
      mapper in OWN_REGISTERS ? fc.oneof(ANY_BOARD, OWN_REGISTERS[mapper], OWN_REGISTERS[mapper]) : ANY_BOARD;
    const [writes] = fc.sample(fc.array(write, { minLength: WRITES, maxLength: WRITES }), {
      seed: SEED + mapper,
      numRuns: 1,
      unbiased: true,
    });
    const hasChrRam = [2, 7, 13, 28, 30, 111, 218].includes(mapper);
    const cartridge = numberedCartridge({
      mapper,
      battery: true,
      chrRom: hasChrRam ? new Uint8Array(0) : NOISE,
    });
    const unbroken = start(cartridge, writes);
    const gaps = fc.sample(fc.integer({ min: 1, max: 3 }), { seed: SEED + mapper, numRuns: 2 });
    for (const everyCycle of [false, true]) {
      record(unbroken, gaps.pop()!);
      const resumed = new Machine(cartridge, { everyCycle });
      resumed.loadState(unbroken.saveState());
      expect(record(resumed, everyCycle ? 1 : 2)).toEqual(record(unbroken, everyCycle ? 1 : 2));
      expect(crc32(resumed.captureMemory())).toBe(crc32(unbroken.captureMemory()));
    }
    expect(unbroken.cpu.jammed).toBe(false);
    expect(new Set(unbroken.pixels).size).toBeGreaterThan(1);
  },
);
