import { CartuneError } from "@cartune/core/error";
import { formatSize } from "@cartune/files/limits";
import { sameBytes } from "../byte-sink.ts";
import { ByteWriter } from "../encoding/byte-writer.ts";
import { holdsSetting } from "./vgm-chips.ts";
import type { VgmWrite } from "./vgm-chips.ts";

/** VGM counts time in samples at this rate, whatever it is played at. */
export const VGM_RATE = 44_100;

/** Six hours of any tune, or half an hour of sampled sound. */
const MAX_BYTES = 128 * 2 ** 20;

const WAIT = 0x61;
const WAIT_SHORT = 0x70;
const LONGEST_SHORT_WAIT = 16;
const LONGEST_WAIT = 0xffff;
const END = 0x66;
const DATA_BLOCK = 0x67;
const NES_MEMORY_BLOCK = 0xc2;

/** The command stream of a VGM file. */
export class VgmCommands {
  readonly out = new ByteWriter();
  /** In VGM samples. */
  time = 0;
  loop: { readonly offset: number; readonly time: number } | null = null;
  /** The last write to each register, now and as the loop began. */
  private readonly latest = new Map<number, VgmWrite>();
  private latestAtLoop: VgmWrite[] = [];
  /** What the player's copy of sample memory is known to hold, by the address of each block sent. */
  private readonly blocks = new Map<number, Uint8Array>();

  waitUntil(time: number): void {
    while (this.time < time) {
      const wait = Math.min(time - this.time, LONGEST_WAIT);
      if (wait <= LONGEST_SHORT_WAIT) this.out.u8(WAIT_SHORT + wait - 1);
      else this.out.u8(WAIT).u16(wait);
      this.time += wait;
    }
  }

  write(write: VgmWrite): void {
    if (this.out.bytes(write).length > MAX_BYTES)
      throw new CartuneError(`A VGM file is limited to ${formatSize(MAX_BYTES)}. Choose a shorter length.`);
    this.latest.set(keyOf(write), write);
  }

  /** Whether any register of a chip, from `firstRegister` on, has been written. */
  uses(command: number, firstRegister = 0): boolean {
    return [...this.latest.values()].some((write) => write[0] === command && write[1] >= firstRegister);
  }

  /** Gives the player the bytes of a DPCM sample, unless it has them. */
  provideSample(address: number, bytes: Uint8Array): void {
    const known = this.blocks.get(address);
    if (known && sameBytes(known.subarray(0, bytes.length), bytes)) return;
    for (const [start, block] of this.blocks) {
      const overwritten = bytes.some((byte, offset) => (block[address + offset - start] ?? byte) !== byte);
      if (overwritten) this.blocks.delete(start);
    }
    this.blocks.set(address, bytes);
    this.out
      .u8(DATA_BLOCK, END, NES_MEMORY_BLOCK)
      .u32(2 + bytes.length)
      .u16(address)
      .bytes(bytes);
  }

  startLoop(): void {
    this.loop = { offset: this.out.length, time: this.time };
    this.latestAtLoop = [...this.latest.values()].filter(holdsSetting);
    // The second time round, sample memory holds what the loop left there.
    this.blocks.clear();
  }

  /** The loop was recorded after the intro, and skips writes that the intro made needless. Those are made here. */
  finish(): Uint8Array {
    if (this.loop && this.loop.time > 0) {
      for (const write of this.latestAtLoop)
        if (this.latest.get(keyOf(write))?.[2] !== write[2]) this.out.bytes(write);
    }
    return this.out.u8(END).finish();
  }
}

function keyOf([command, register]: VgmWrite): number {
  return (command << 8) | register;
}
