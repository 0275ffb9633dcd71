import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./cartune.ts";

export const JAM = [0x02];
export const RTS = [0x60];

/** LDA #value, STA address. */
export function store(address: number, value: number) {
  return [0xa9, value, 0x8d, address & 0xff, address >> 8];
}

/** An NROM cartridge with CHR RAM that runs `code` at $8000. */
export function cartridgeOf(code: number[], flags6 = 0) {
  const file = Buffer.alloc(16 + 0x4000);
  file.write("NES\x1a\x01", "latin1");
  file[6] = flags6;
  file.set(code, 16);
  file.writeUInt16LE(0x8000, 16 + 0x3ffc);
  return file;
}

/** Sounds 440 Hz on NTSC, and each frame makes the backdrop $10 plus Start, Select, B and A in bits 0-3. */
export const BUTTON_LAMP = cartridgeOf([
  ...[0x2c, 0x02, 0x20, 0x10, 0xfb], // wait for vblank
  ...[0xa5, 0x01, 0xd0, 25], // the first time only:
  ...store(0x4015, 0x01),
  ...store(0x4000, 0xbf),
  ...store(0x4002, 253),
  ...store(0x4003, 0x00),
  ...store(0x0001, 1),
  ...store(0x4016, 1),
  ...store(0x4016, 0),
  ...store(0x0000, 1),
  ...Array(4).fill([0xad, 0x16, 0x40, 0x4a, 0x26, 0x00]).flat(), // shift four buttons into $00
  ...store(0x2006, 0x3f),
  ...store(0x2006, 0x00),
  ...[0xa5, 0x00, 0x8d, 0x07, 0x20],
  ...store(0x2006, 0x00),
  ...store(0x2006, 0x00),
  ...[0x4c, 0x00, 0x80],
]);

/** An NSF of two songs, with `init` at $8000 and `play` at $8080. */
export function nsfOf(init: number[], play: number[], title = "") {
  const file = Buffer.alloc(0x80 + 0x100);
  file.write("NESM\x1a\x01\x02\x01\x00\x80\x00\x80\x80\x80", "latin1");
  file.write(title, 0x0e, "latin1");
  file.set(init, 0x80);
  file.set(play, 0x100);
  return file;
}

/** A scratch folder that holds the given files. */
export function folderWith(files: Record<string, Uint8Array | string>) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}
