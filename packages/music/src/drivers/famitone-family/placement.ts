import { crc32 } from "@cartune/core/crc32";
import { ROM_END } from "../scanning/rom.ts";
import type { Rom } from "../scanning/rom.ts";
import { fitTogether, SoundMemory } from "../scanning/sound-memory.ts";
import type { Segment } from "../scanning/sound-memory.ts";

export interface Placed<Engine, Data> {
  readonly engine: Engine;
  readonly data: Data;
  readonly memory: SoundMemory;
}

/** A block's last stream runs on for a while after the last address that its header gives. */
const LAST_STREAM_BYTES = 0x800;

/**
 * Gives each block of data a copy of the driver that can be in view with it, its own bank's if there is one.
 * A block that several banks repeat is taken once.
 */
export function placeData<
  Engine extends { readonly segment: Segment },
  Data extends { readonly segment: Segment },
>(rom: Rom, engines: readonly Engine[], blocks: readonly Data[]): Placed<Engine, Data>[] {
  const seen = new Set<number>();
  return blocks.flatMap((data) => {
    const { start, end, shift } = data.segment;
    const engine =
      engines.find(({ segment }) => segment.shift === shift) ??
      engines.find(({ segment }) => fitTogether(segment, data.segment));
    const checksum = crc32(rom.bytes.subarray(start + shift, end + shift));
    if (!engine || seen.has(checksum)) return [];
    seen.add(checksum);
    const reach = { start, end: Math.min(end + LAST_STREAM_BYTES, ROM_END), shift };
    return { engine, data, memory: new SoundMemory(rom, [engine.segment, reach, engine.segment]) };
  });
}
