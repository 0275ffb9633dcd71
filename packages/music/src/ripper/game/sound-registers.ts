import { APU_STATUS } from "@cartune/core/apu/apu";
import { N163_ADDRESS, N163_DATA, N163_RAM_SIZE } from "@cartune/core/expansion/namco-163/namco-163-sound";
import { SUNSOFT_5B_DATA, SUNSOFT_5B_SELECT } from "@cartune/core/expansion/sunsoft-5b/sunsoft-5b-sound";
import { VRC7_DATA, VRC7_SELECT } from "@cartune/core/expansion/vrc7/vrc7-sound";
import { poke } from "../../track/track.ts";
import type { Poke } from "../../track/track.ts";

/** The data port of each chip that has one, and the port that selects the register behind it. */
const SELECT_PORTS = new Map([
  [N163_DATA, N163_ADDRESS],
  [SUNSOFT_5B_DATA, SUNSOFT_5B_SELECT],
  [VRC7_DATA, VRC7_SELECT],
]);
const SELECTING = new Set(SELECT_PORTS.values());
const N163_AUTO_INCREMENT = 0x80;
const TONE_CHANNELS = 0x0f;

/** The last value in each sound register. Drivers set some only once, long before a tune starts. */
export class SoundRegisters {
  private readonly selected = new Map<number, number>();
  /** By address, with the selected register above it for a data port. */
  private readonly values = new Map<number, number>();

  constructor(earlier: readonly Omit<Poke, "type">[] = []) {
    for (const { address, value } of earlier) this.write(address, value);
  }

  /** Returns whether the register changed. */
  write(address: number, value: number): boolean {
    if (SELECTING.has(address)) {
      this.selected.set(address, value);
      return false;
    }
    const key = (this.takeSelection(address) << 16) | address;
    const changed = this.values.get(key) !== value;
    this.values.set(key, value);
    return changed;
  }

  /** Writes that bring fresh chips to this state, without starting a sample. */
  pokes(): Poke[] {
    const keys = [...this.values.keys()].sort((a, b) => a - b);
    const pokes = keys.flatMap((key) => {
      const address = key & 0xffff;
      const value = this.values.get(key) ?? 0;
      const port = SELECT_PORTS.get(address);
      const write = poke(address, address === APU_STATUS ? value & TONE_CHANNELS : value);
      return port === undefined ? [write] : [poke(port, key >> 16), write];
    });
    return [...pokes, ...[...this.selected].map(([port, value]) => poke(port, value))];
  }

  private takeSelection(address: number): number {
    const port = SELECT_PORTS.get(address);
    const selection = port === undefined ? 0 : (this.selected.get(port) ?? 0);
    if (port !== N163_ADDRESS) return selection;
    if (selection & N163_AUTO_INCREMENT)
      this.selected.set(port, N163_AUTO_INCREMENT | ((selection + 1) & 0xff));
    return selection % N163_RAM_SIZE;
  }
}
