import type { Cartridge } from "../../src/cartridge.ts";
import { REGIONS } from "../../src/timing.ts";
import { numberedCartridge } from "../boards/numbered-cartridge.ts";
import { hex, seededRandom } from "./programs.ts";

const PPU_REGISTERS = [0x2000, 0x2001, 0x2003, 0x2004, 0x2005, 0x2006, 0x2007];
const BOARD_REGISTERS = [0x8001, 0xa000, 0xc000, 0xc001, 0xe000, 0xe001, 0xe001, 0x5203, 0x5204];
const CODE = 0xe000;

/** A cartridge that touches every register at random moments, and waits in the loops that fast paths skip. */
export function restlessCartridge(seed: number, mapper: number): Cartridge {
  const random = seededRandom(seed);
  const store = (address: number, value: number) => [0xa9, value, 0x8d, address & 0xff, address >> 8];
  // Each value read goes into a running sum, so that a wrong one stays in the state.
  const load = (address: number) => [0xad, address & 0xff, address >> 8, ...hex("65 10 85 10")];
  const pick = (list: number[]) => list[random(list.length)];
  const actions = [
    () => store(pick(PPU_REGISTERS), random(256)),
    () => store(0x2001, random(256) | 0x18),
    () => store(0x2001, 0x1e),
    () => store(0x4000 + random(0x14), random(256)),
    () => store(pick([0x4015, 0x4016, 0x4017]), random(256)),
    () => store(0x4014, 0xc0 + random(32)),
    () => store(pick(BOARD_REGISTERS), random(random(2) ? 256 : 12)),
    () => load(pick([0x2002, 0x2002, 0x2004, 0x2007, 0x4015, 0x4016])),
    // Count the reads until a sprite flag is set, giving up after 256.
    () => [...hex("A2 00 AD 02 20 29"), pick([0x20, 0x40]), ...hex("D0 03 E8 D0 F6 8A 65 10 85 10")],
    () => (random(6) === 0 ? hex("AD 02 20 29 E0 F0 F9") : []),
    () => [0xa2, random(256), ...hex("CA D0 FD")],
    () => hex("58"),
  ];
  const palette = Array.from({ length: 32 }, () => store(0x2007, random(64))).flat();
  const screens = hex("A9 20 8D 06 20 8D 06 20 A0 07 BD 00 C0 8D 07 20 E8 D0 F7 88 D0 F4");
  const code = [...store(0x2006, 0x3f), ...store(0x2006, 0), ...palette, ...screens];
  const loop = CODE + code.length;
  while (code.length < 0x1e00) code.push(...actions[random(actions.length)]());
  code.push(0x4c, loop & 0xff, loop >> 8);

  const noise = (length: number) => Uint8Array.from({ length }, () => random(256));
  const prgRom = noise(0x8000);
  prgRom.set(code, CODE - 0x8000);
  // The IRQ handler returns with IRQs off, since nothing may ever acknowledge this one.
  prgRom.set(hex("E6 11 40   E6 12 28 78 08 40"), 0x7ff0);
  prgRom.set(hex("F0FF 00E0 F3FF"), 0x7ffa);
  return {
    ...numberedCartridge({ mapper, prgKib: 0, chrKib: 0 }),
    prgRom,
    chrRom: noise(0x8000),
    region: REGIONS[seed % 3],
  };
}
