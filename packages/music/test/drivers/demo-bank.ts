import { readFileSync } from "node:fs";
import { loadCartridge } from "@cartune/files/open-file";
import { findDriverTracks } from "../../src/drivers/list.ts";
import { romOf } from "../../src/drivers/scanning/rom.ts";
import { findBuilds } from "../../src/drivers/whittaker/scanner.ts";

export const DEMO = loadCartridge(readFileSync(new URL("../../../../roms/demo/demo.nes", import.meta.url)));
export const TABLES = findBuilds(romOf({ type: "cartridge", cartridge: DEMO }))[0].tables;
const DEMO_TUNES = 3;

export const SPEED = 0xf4;
export const SWITCH_LIST = 0xf5;
export const VOLUME = 0xf6;
export const PITCH = 0xf7;
export const REST = 0xf8;
export const TIE = 0xf9;
export const DUTY = 0xfa;
export const TRANSPOSE_ALL = 0xfb;
export const TRANSPOSE = 0xfc;
export const SWEEP = 0xfd;
export const STOP = 0xfe;
export const NEXT = 0xff;

export const ticks = (count) => 0x5f + count;
export const word = (value) => [value & 0xff, value >> 8];

export function tracksOf(prgRom, region = "ntsc") {
  return findDriverTracks({ type: "cartridge", cartridge: { ...DEMO, prgRom } }, region);
}

/** The demo's program, with other music written into the free half of its sound bank. */
export class DemoBank {
  prgRom = Uint8Array.from(DEMO.prgRom);
  free = 0xa000;

  write(address, bytes) {
    this.prgRom.set(bytes, address - 0x8000);
  }

  add(bytes) {
    this.write(this.free, bytes);
    this.free += bytes.length;
    return this.free - bytes.length;
  }

  /** A section is its bytes, or the address of one. */
  addList(sections) {
    const addresses = sections.map((section) => (Array.isArray(section) ? this.add(section) : section));
    return this.add([...addresses, 0].flatMap(word));
  }

  /** Replaces the first tune. A channel is its sections or the address of a list, and rests if not given. */
  setTune(speed, ...channels) {
    const lists = [0, 1, 2, 3]
      .map((channel) => channels[channel] ?? [[ticks(1), REST, NEXT]])
      .map((channel) => (Array.isArray(channel) ? this.addList(channel) : channel));
    this.write(TABLES.tunes, [speed, ...lists.flatMap(word)]);
    return this;
  }

  setEnvelope(table, index, bytes) {
    const [low, high] = word(this.add(bytes));
    this.write(table.low + index, [low]);
    this.write(table.high + index, [high]);
    return this;
  }

  /** Replaces the first effect, and the first effect envelope. */
  setEffect(settings, channels, envelope) {
    this.write(TABLES.effects.list, word(this.add(settings)));
    this.write(TABLES.effects.channels, [channels]);
    this.write(TABLES.effects.envelopes, word(this.add(envelope)));
    return this;
  }

  tracks() {
    return tracksOf(this.prgRom);
  }

  tune() {
    return this.tracks()[0];
  }

  effect() {
    return this.tracks()[DEMO_TUNES];
  }
}
