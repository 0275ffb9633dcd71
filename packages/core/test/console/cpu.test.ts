import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { load, write } from "../boards/numbered-cartridge.ts";
import { hex, IRQ_HANDLER, NMI_HANDLER, runFrames, running, step } from "./programs.ts";

/** The published cycle counts, with no page crossed. "-" jams, and "b" is a branch. */
const CYCLES = `
  76-8335532224466 b5-8446624274477 66-8335542224466 b5-8446624274477
  66-8335532223466 b5-8446624274477 66-8335542225466 b5-8446624274477
  2626333322224444 b6-6444425255555 2626333322224444 b5-5444424244444
  2628335522224466 b5-8446624274477 2628335522224466 b5-8446624274477`.replace(/\s/g, "");

const byte = (value: number) => value.toString(16).padStart(2, "0");

/** The accesses of the last of `instructions`, apart from reading the program. */
function accesses(code: string, instructions: number) {
  const machine = running(code);
  step(machine, instructions - 1);
  const seen: string[] = [];
  machine.observe({
    instruction() {},
    interrupt() {},
    read: (address) => seen.push(`r${address.toString(16)}`),
    write: (address, value) => seen.push(`w${address.toString(16)}=${byte(value)}`),
  });
  step(machine);
  return seen.join(" ");
}

describe("instructions", () => {
  it("take their published cycles, and only the twelve JAMs jam", () => {
    const measured = [...CYCLES].map((cycles, opcode) => {
      const machine = running(`${byte(opcode)} 10 02`, {}, { picture: false, sampleRate: 0 });
      const taken = step(machine);
      return machine.cpu.jammed ? "-" : cycles === "b" && taken <= 3 ? "b" : taken;
    });
    expect(measured.join("")).toBe(CYCLES);
  });

  it.each([
    ["not taken", "F0 10", 2, 0x8002],
    ["taken", "D0 10", 3, 0x8012],
    ["to another page", "D0 F0", 4, 0x7ff2],
  ])("branch: %s", (_, code, cycles, pc) => {
    const machine = running(code);
    expect([step(machine), machine.cpu.pc]).toEqual([cycles, pc]);
  });

  it.each([
    ["an indexed read across a page", "A2 20 BD F0 02", 2, "r210 r310"],
    ["an indexed write", "A2 01 9D 00 02", 2, "r201 w201=00"],
    ["read-modify-write", "EE 00 02", 1, "r200 w200=00 w200=01"],
    ["zero page indexing wraps", "A2 02 B5 FF", 2, "rff r1"],
    ["a pointer wraps in zero page", "B1 FF", 1, "rff r0 r0"],
    ["JMP (ind) wraps in its page", "6C FF 02", 1, "r2ff r200"],
    ["JSR", "20 00 90", 1, "r1fd w1fd=80 w1fc=02"],
    ["SHX across a page", "A2 05 A0 02 9E FF 02", 3, "r201 w101=01"],
  ])("make the hardware's accesses: %s", (_, code, instructions, expected) => {
    expect(accesses(code, instructions)).toBe(expected);
  });

  it("add and subtract as binary arithmetic does, even in decimal mode", () => {
    const signed = (value: number) => (value << 24) >> 24;
    const operand = fc.integer({ min: 0, max: 255 });
    const property = fc.property(
      operand,
      operand,
      fc.integer({ min: 0, max: 1 }),
      fc.boolean(),
      (a, b, carry, adds) => {
        const code = `F8 ${carry ? "38" : "18"} A9 ${byte(a)} ${adds ? "69" : "E9"} ${byte(b)}`;
        const machine = running(code, {}, { picture: false, sampleRate: 0 });
        step(machine, 4);
        const sum = adds ? a + b + carry : a - b - (1 - carry);
        const signedSum = adds ? signed(a) + signed(b) + carry : signed(a) - signed(b) - (1 - carry);
        const flags =
          (sum & 0x80) |
          (signedSum === signed(sum) ? 0 : 0x40) |
          (sum & 0xff ? 0 : 2) |
          Number(adds ? sum > 255 : sum >= 0);
        expect([machine.cpu.a, machine.cpu.status & 0xc3]).toEqual([sum & 0xff, flags]);
      },
    );
    fc.assert(property, { seed: 6502, numRuns: 200 });
  });

  it.each([
    ["LAX", "A7 10", { a: 0x81, x: 0x81 }],
    ["SLO", "A9 10 07 10", { a: 0x12, status: 0x25 }],
    ["DCP", "A9 80 C7 10", { status: 0x27 }],
    ["ISC", "38 A9 85 E7 10", { a: 0x03 }],
    ["ANC", "A9 F0 0B 81", { a: 0x80, status: 0xa5 }],
    ["ARR", "A9 FF 6B 80", { a: 0x40, status: 0x65 }],
    ["AXS", "A9 0F A2 3C CB 02", { x: 0x0a, status: 0x25 }],
    ["BIT can set both N and Z", "24 10", { status: 0xa6 }],
    ["open bus keeps the last byte fetched", "AD 00 50", { a: 0x50 }],
  ])("%s", (_, code, expected) => {
    const machine = running(code);
    machine.poke(0x10, 0x81);
    while (machine.cpu.pc < 0x8000 + hex(code).length) step(machine);
    const { a, x, status } = machine.cpu;
    expect({ a, x, status }).toMatchObject(expected);
  });
});

describe("interrupts", () => {
  it("power on in 7 cycles with S at $FD, and reset takes 3 more off S and keeps RAM", () => {
    const machine = running("A9 55 85 00");
    expect([machine.cycle, machine.cpu.s, machine.cpu.status]).toEqual([7, 0xfd, 0x24]);
    step(machine, 2);
    machine.reset();
    expect([machine.cpu.pc, machine.cpu.s, machine.cpu.a, machine.peek(0)]).toEqual([
      0x8000, 0xfa, 0x55, 0x55,
    ]);
  });

  it("let one more instruction run after CLI", () => {
    const machine = running("4C 00 80 58 E8 E8");
    runFrames(machine, 2);
    machine.cpu.pc = 0x8003;
    step(machine, 3);
    expect([machine.cpu.pc, machine.cpu.x, machine.peek(0x1fb) & 0x10]).toEqual([IRQ_HANDLER, 1, 0]);
  });

  it("let an NMI take over a BRK, which still pushes its flag", () => {
    const machine = running("4C 00 80 00");
    machine.runFrame();
    machine.run(machine.cycle + 200);
    machine.cpu.pc = 0x8003;
    machine.poke(0x2000, 0x80);
    step(machine);
    expect([machine.cpu.pc, machine.peek(0x1fb) & 0x10]).toEqual([NMI_HANDLER, 0x10]);
  });

  it("give one NMI a frame", () => {
    const machine = running("A9 80 8D 00 20 4C 05 80", { nmi: "E6 00 40" });
    runFrames(machine, 11);
    expect(machine.peek(0)).toBe(10);
  });

  it("do not wake a jammed CPU, though frames go on and reset does", () => {
    const machine = running("A9 80 8D 00 20 02", { nmi: "E6 00 40" });
    runFrames(machine, 3);
    expect([machine.cpu.jammed, machine.cpu.pc, machine.peek(0)]).toEqual([true, 0x8005, 0]);
    machine.reset();
    expect(machine.cpu.jammed).toBe(false);
  });
});

describe("DMA", () => {
  it("copies a page to OAM in 513 or 514 cycles, by the cycle that it starts on", () => {
    const stalls = ["EA", "A5 00"].map((delay) => {
      const machine = running(`${delay} A9 02 8D 14 40`);
      machine.poke(0x200, 0x42);
      step(machine, 3);
      const stall = step(machine) - 2;
      expect(machine.peek(0x2004)).toBe(0x42);
      return stall;
    });
    expect(stalls.sort()).toEqual([513, 514]);
  });

  it("takes 3 cycles for a sample's first byte and 4 for each later one", () => {
    const machine = running("");
    write(machine, "4010=0F 4013=01 4015=10");
    const stalls = Array.from({ length: 5000 }, () => step(machine) - 2).filter((stall) => stall > 0);
    expect(stalls).toEqual([3, ...Array(16).fill(4)]);
  });
});

describe("calls from outside", () => {
  it("park on return, and resume the code that they interrupt as it was", () => {
    const machine = running("E8 4C 00 80", {}, { picture: false });
    load(machine, 0x300, hex("85 00 A2 77 60"));
    machine.beginCall(0x300, 0x12);
    machine.run(1000, true);
    expect([machine.parked, machine.cycle, machine.peek(0)]).toEqual([true, 7 + 11, 0x12]);
    machine.beginCall(0x8000);
    step(machine, 4);
    machine.beginCall(0x300);
    machine.run(1000, true);
    expect([machine.parked, machine.callDepth, machine.cpu.x]).toEqual([false, 1, 2]);
  });
});
