import type { ExpansionChip, Nsf } from "@cartune/files/nsf/nsf";
import type { Track } from "@cartune/music/track/track";
import { BankPool, slotsOf } from "./bank-pool.ts";
import { combinedUse } from "./footprint.ts";
import type { Footprint } from "./footprint.ts";
import { findFreeSpace } from "./free-space.ts";
import {
  BANK_SIZE,
  RAM_SIZE,
  ROM_START,
  SLOT_COUNT,
  slotOf,
  slotStart,
  STACK_PAGE,
  CARTRIDGE_RAM_START,
} from "./memory-map.ts";
import { assembleShim } from "./shim.ts";
import type { ShimPlan, ShimSong } from "./shim.ts";
import { storeStream } from "./stream-player.ts";
import type { WriteStream } from "./write-stream.ts";

const SAMPLES_START = 0xc000;
/** Streams are read through a slot under the samples that the shim leaves free, so it may cover three at most. */
const MAX_SHIM_BYTES = 2 * BANK_SIZE;
const SLOTS = Array.from({ length: SLOT_COUNT }, (_, slot) => slot);

/** A song is a track's own code, or where that cannot be moved into an NSF, its register writes. */
export type Song =
  { readonly track: Track; readonly footprint: Footprint } | { readonly stream: WriteStream };

export type Linked = Pick<Nsf, "program" | "initAddress" | "playAddress">;

/** Lays songs and their shim out in one NSF program. Null if the songs leave no room for the shim. */
export function link(songs: readonly Song[], chips: readonly ExpansionChip[]): Linked | null {
  const footprints = songs.flatMap((song) => ("footprint" in song ? [song.footprint] : []));
  const used = combinedUse(footprints);
  if (songs.some((song) => "stream" in song && song.stream.usesSamples)) used.fill(1, SAMPLES_START);
  const base = footprints.at(0)?.banks ?? SLOTS.map(() => new Uint8Array(BANK_SIZE));
  const songVariable = freeVariable(used);

  // The shim's size does not depend on where it is, so a first layout tells how much room to look for.
  const { length } = assembleShim(ROM_START, { ...layOut(songs, base, 0), songVariable }).bytes;
  const origin = findFreeSpace(used, length, (address) => base[slotOf(address)][address % BANK_SIZE]);
  if (origin === null || length > MAX_SHIM_BYTES) return null;
  const taken = slotsOf({ origin, bytes: new Uint8Array(length) });
  const plan = {
    ...layOut(
      songs,
      base,
      SLOTS.findIndex((slot) => !taken.includes(slot)),
    ),
    songVariable,
  };
  const shim = assembleShim(origin, plan);

  const banks = plan.banked ? plan.songs[0].banks : null;
  return {
    program: {
      data: plan.pool.finish(shim),
      loadAddress: ROM_START,
      banks,
      chips,
      usesIrq: false,
      initRunsOn: false,
    },
    initAddress: shim.addressOf("init"),
    playAddress: shim.addressOf("play"),
  };
}

function layOut(
  songs: readonly Song[],
  base: readonly Uint8Array[],
  streamSlot: number,
): Omit<ShimPlan, "songVariable"> & { pool: BankPool } {
  const pool = new BankPool();
  const baseBanks = base.map((bank, slot) => pool.share(bank, slot));
  const placed = songs.map((song): ShimSong => {
    if ("stream" in song) return { banks: baseBanks, stream: storeStream(song.stream, pool, streamSlot) };
    const { used, banks, ram } = song.footprint;
    const usesSlot = (slot: number): boolean =>
      used.subarray(slotStart(slot), slotStart(slot + 1)).includes(1);
    return {
      banks: SLOTS.map((slot) => (usesSlot(slot) ? pool.share(banks[slot], slot) : baseBanks[slot])),
      track: song.track,
      ram,
    };
  });
  return { pool, songs: placed, banked: pool.size > SLOT_COUNT, streamSlot };
}

/** If the songs use every byte, this one is as good as any: the check that follows will show the clash. */
function freeVariable(used: Uint8Array): number {
  const inRam = used.subarray(0, RAM_SIZE).lastIndexOf(0);
  return inRam >= 2 * STACK_PAGE
    ? inRam
    : Math.max(CARTRIDGE_RAM_START, used.subarray(0, ROM_START).lastIndexOf(0));
}
