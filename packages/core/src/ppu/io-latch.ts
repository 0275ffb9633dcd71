import type { StateIo } from "../state/state-io.ts";
import { FRAME_COUNT_MASK } from "./ppu.ts";

/** About 600 ms. */
const DECAY_FRAMES = 34;
/** The groups of bits that a read can drive apart from the others. */
const GROUPS = Uint8Array.of(0x1f, 0x20, 0xc0);

/** The charge on the PPU's side of the CPU data bus: its open bus, which leaks away. */
export class IoLatch {
  private value = 0;
  private readonly drivenAt = new Int32Array(GROUPS.length);
  private checkedAt = 0;

  read(frame: number): number {
    if (frame === this.checkedAt) return this.value;
    return this.value & ~this.decayedBits(frame);
  }

  /** Drives the bits of `mask`, and returns the whole latch. */
  drive(value: number, mask: number, frame: number): number {
    this.value = (this.read(frame) & ~mask) | (value & mask);
    this.checkedAt = frame;
    for (let group = 0; group < GROUPS.length; group++)
      if (mask & GROUPS[group]) this.drivenAt[group] = frame;
    return this.value;
  }

  syncState(io: StateIo): void {
    this.value = io.ranged(this.value, 0, 0xff);
    this.checkedAt = io.int(this.checkedAt);
    io.array(this.drivenAt);
  }

  private decayedBits(frame: number): number {
    let bits = 0;
    for (let group = 0; group < GROUPS.length; group++) {
      if (((frame - this.drivenAt[group]) & FRAME_COUNT_MASK) > DECAY_FRAMES) bits |= GROUPS[group];
    }
    return bits;
  }
}
