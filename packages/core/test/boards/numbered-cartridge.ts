import type { Cartridge } from "../../src/cartridge.ts";
import { Machine } from "../../src/machine.ts";

const KIB = 1024;
/** Where each KiB holds its own number, clear of the addresses that tests write to. */
const NUMBER = 0x200;
export const MAIN = 0x0300;
export const HANDLER = 0x0280;

export interface Header extends Partial<Cartridge> {
  mapper: number;
  prgKib?: number;
  chrKib?: number;
}

/** Each KiB of ROM holds its number and the vectors, and otherwise $FF, which wins no bus conflict. */
function numberedRom(kib: number) {
  const rom = new Uint8Array(kib * KIB).fill(0xff);
  const view = new DataView(rom.buffer);
  for (let page = 0; page < kib; page++) {
    view.setUint16(page * KIB + NUMBER, page, true);
    [HANDLER, MAIN, HANDLER].forEach((vector, index) =>
      view.setUint16(page * KIB + 0x3fa + 2 * index, vector, true),
    );
  }
  return rom;
}

export function numberedCartridge({ prgKib = 256, chrKib = 256, ...header }: Header): Cartridge {
  return {
    submapper: 0,
    prgRom: numberedRom(prgKib),
    chrRom: numberedRom(chrKib),
    prgRamSize: null,
    chrRamSize: null,
    battery: false,
    mirroring: "vertical",
    fourScreen: false,
    trainer: null,
    region: "ntsc",
    peripheral: "controllers",
    ...header,
  };
}

export function load(machine: Machine, address: number, bytes: number[]) {
  bytes.forEach((byte, index) => machine.poke(address + index, byte));
}

/** Writes given as "8000=03 A000=1F". */
export function write(machine: Machine, writes: string) {
  for (const [, address, value] of writes.matchAll(/(\w+)=(\w+)/g))
    machine.poke(parseInt(address, 16), parseInt(value, 16));
}

/** A console that idles in RAM with IRQs allowed, its PPU warmed up and its nametable pages numbered. */
export function boot(header: Header, writes = "") {
  const machine = new Machine(numberedCartridge(header), { sampleRate: 0 });
  load(machine, MAIN, [0x58, 0x4c, 0x01, 0x03]); // CLI, then JMP to itself
  load(machine, HANDLER, [0x8d, 0x11, 0x40, 0x4c, 0x83, 0x02]); // STA $4011, then JMP to itself
  machine.poke(0x4017, 0x40);
  const { bytes } = machine.board.memory.nametableRam;
  for (let page = 0; page * KIB < bytes.length; page++) bytes[page * KIB + NUMBER] = page;
  machine.runFrame();
  machine.runFrame();
  write(machine, writes);
  return machine;
}

/** The KiB of ROM that the CPU sees at an address. */
export const prgKibAt = (machine: Machine, address: number) =>
  machine.peek(address + NUMBER) | (machine.peek(address + NUMBER + 1) << 8);

export const chrKibAt = (machine: Machine, address: number) =>
  machine.peekPpu(address + NUMBER) | (machine.peekPpu(address + NUMBER + 1) << 8);

/** The 8 KiB banks at $8000, $A000, $C000 and $E000. */
export const prgBanks = (machine: Machine) =>
  [0, 1, 2, 3].map((slot) => prgKibAt(machine, 0x8000 + slot * 0x2000) / 8);

/** The eight 1 KiB banks of the pattern tables. */
export const chrBanks = (machine: Machine) =>
  Array.from({ length: 8 }, (_, slot) => chrKibAt(machine, slot * KIB));

export const nametables = (machine: Machine) =>
  [0, 1, 2, 3].map((slot) => machine.peekPpu(0x2000 + slot * KIB + NUMBER));

/** Reads as a program does, with any side effects. */
export function read(machine: Machine, address: number) {
  load(machine, 0x0400, [0xad, address & 0xff, address >> 8, 0x85, 0x00, 0x60]); // LDA address, STA $00, RTS
  machine.beginCall(0x0400);
  machine.run(machine.cycle + 50, true);
  return machine.peek(0x00);
}

export function writePpu(machine: Machine, address: number, bytes: number[]) {
  machine.poke(0x2006, address >> 8);
  machine.poke(0x2006, address & 0xff);
  for (const byte of bytes) {
    machine.run(machine.cycle + 6);
    machine.poke(0x2007, byte);
  }
  machine.run(machine.cycle + 6);
}
