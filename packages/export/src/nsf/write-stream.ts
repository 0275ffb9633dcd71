import { APU_STATUS } from "@cartune/core/apu/apu";
import { CartuneError } from "@cartune/core/error";
import type { Track } from "@cartune/music/track/track";
import { sameBytes } from "../byte-sink.ts";
import { peekBytes, replay } from "../replay.ts";
import { BANK_SIZE, slotOf, slotStart } from "./memory-map.ts";

/** At about 90 cycles each, more would not fit into a frame. Only timed sample playback writes so many. */
const MAX_WRITES_PER_FRAME = 300;
/** Registers that only hold a value, so that writing it again does nothing. */
const LATCHES = new Set([0x4000, 0x4004, 0x4008, 0x400a, 0x400c, 0x400e, 0x4012, 0x4013]);
/** Each pulse's sweep register and the low byte of its period: latches as long as the sweep is off. */
const SWEEP_OF = new Map([
  [0x4001, 0x4001],
  [0x4002, 0x4001],
  [0x4005, 0x4005],
  [0x4006, 0x4005],
]);
const SWEEP_ENABLE = 0x80;

export type StreamEvent =
  | { readonly type: "write"; readonly address: number; readonly value: number }
  /** The DMC is about to read this bank. */
  | { readonly type: "samples"; readonly slot: number; readonly bank: Uint8Array };

/** A track as what it writes in each frame, from frame 0. */
export interface WriteStream {
  readonly frames: readonly (readonly StreamEvent[])[];
  /** The frame that follows the last one. */
  readonly loopFrame: number;
  readonly usesSamples: boolean;
}

/** Records up to `lastFrame`. Without a `loopFrame`, silence follows. */
export function recordWriteStream(track: Track, lastFrame: number, loopFrame: number | null): WriteStream {
  const frames = Array.from({ length: lastFrame + 1 }, (): StreamEvent[] => []);
  const held = new Map<number, number>();
  const sampleBanks = new Map<number, Uint8Array>();
  let current = 0;

  replay(track, lastFrame, {
    soundWrite(frame, _cycle, address, value) {
      // The loop is entered from two places, so nothing that went before it can be relied on.
      if (loopFrame !== null && current < loopFrame && frame >= loopFrame) held.clear();
      current = frame;
      if (held.get(address) === value && isLatch(address, held)) return;
      held.set(address, value);
      if (frames[frame].push({ type: "write", address, value }) > MAX_WRITES_PER_FRAME && frame > 0)
        throw new CartuneError(
          "Its code does not run outside the game, and it plays samples by timed writes, which cannot be replayed.",
        );
    },
    sample(machine, address, length) {
      for (let slot = slotOf(address); slot <= slotOf(address + length - 1); slot++) {
        const seen = peekBytes(machine, slotStart(slot), BANK_SIZE);
        const last = sampleBanks.get(slot);
        const bank = last && sameBytes(last, seen) ? last : seen;
        sampleBanks.set(slot, bank);
        frames[current].splice(-1, 0, { type: "samples", slot, bank });
      }
    },
  });
  if (loopFrame === null) frames.push([{ type: "write", address: APU_STATUS, value: 0 }], []);
  return { frames, loopFrame: loopFrame ?? frames.length - 1, usesSamples: sampleBanks.size > 0 };
}

function isLatch(address: number, held: ReadonlyMap<number, number>): boolean {
  const sweep = SWEEP_OF.get(address);
  return sweep === undefined ? LATCHES.has(address) : (held.get(sweep) ?? SWEEP_ENABLE) < SWEEP_ENABLE;
}
