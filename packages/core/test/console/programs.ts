import type { Cartridge } from "../../src/cartridge.ts";
import { Machine, type MachineOptions } from "../../src/machine.ts";
import { numberedCartridge } from "../boards/numbered-cartridge.ts";

const START = 0x8000;
export const NMI_HANDLER = 0xe000;
export const IRQ_HANDLER = 0xf000;

export const hex = (text: string) => (text.match(/\w\w/g) ?? []).map((byte) => parseInt(byte, 16));

/** An NROM cartridge with CHR RAM, whose ROM is NOPs but for the machine code given. */
export function cartridgeWith(code: string, { nmi = "40", irq = "40" } = {}): Cartridge {
  const prgRom = new Uint8Array(0x8000).fill(0xea);
  prgRom.set(hex(code));
  prgRom.set(hex(nmi), NMI_HANDLER - START);
  prgRom.set(hex(irq), IRQ_HANDLER - START);
  prgRom.set(hex("00E0 0080 00F0"), 0x7ffa);
  return { ...numberedCartridge({ mapper: 0, prgKib: 0, chrKib: 0 }), prgRom };
}

export const running = (code: string, handlers = {}, options: MachineOptions = {}) =>
  new Machine(cartridgeWith(code, handlers), options);

/** A console whose program only waits. */
export const waiting = (options: MachineOptions = {}) => running("4C0080", {}, options);

/** Runs whole instructions, and returns the cycles that they took. */
export function step(machine: Machine, instructions = 1) {
  const start = machine.cycle;
  for (let done = 0; done < instructions; done++) machine.run(machine.cycle + 1);
  return machine.cycle - start;
}

export function runFrames(machine: Pick<Machine, "runFrame">, frames: number) {
  for (let frame = 0; frame < frames; frame++) machine.runFrame();
}

export function readSamples(machine: Machine) {
  const samples = new Float32Array(machine.sound.available);
  machine.sound.read(samples);
  return samples;
}

/** The same numbers below `limit` for the same seed. */
export function seededRandom(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export const sameBytes = (a: ArrayBufferView, b: ArrayBufferView) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
