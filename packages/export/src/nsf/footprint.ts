import type { Machine } from "@cartune/core/machine";
import type { Track } from "@cartune/music/track/track";
import { peekBytes, replay } from "../replay.ts";
import {
  BANK_SIZE,
  RAM_MIRRORS_END,
  RAM_SIZE,
  ROM_START,
  SLOT_COUNT,
  slotOf,
  slotStart,
  CARTRIDGE_RAM_START,
} from "./memory-map.ts";

/** Return addresses live from here to the end of the stack page, and they are the NSF player's own. */
const CALL_STACK = { start: 0x1e0, end: 0x200 };
const ADDRESS_SPACE = 0x10000;

/** The memory that a track depends on, found by watching it play. */
export interface Footprint {
  /** 1 at each address that it reads or writes. */
  readonly used: Uint8Array;
  /** What each ROM slot shows it. */
  readonly banks: readonly Uint8Array[];
  /** The RAM that it reads before writing it, where that is not zero, by address. */
  readonly ram: ReadonlyMap<number, number>;
  /** Whether it reads different bytes at one address of ROM. */
  readonly switchesBanks: boolean;
}

export function traceFootprint(track: Track, frames: number): Footprint {
  const used = new Uint8Array(ADDRESS_SPACE);
  const banks: (Uint8Array | undefined)[] = [];
  const ram = new Map<number, number>();
  let switchesBanks = false;

  function readRom(machine: Machine, address: number, value: number): void {
    const slot = slotOf(address);
    const bank = (banks[slot] ??= peekBytes(machine, slotStart(slot), BANK_SIZE));
    const offset = address % BANK_SIZE;
    // Two banks can share a slot as long as they are never read at the same address.
    if (used[address] && bank[offset] !== value) switchesBanks = true;
    bank[offset] = value;
    used[address] = 1;
  }

  function readRam(address: number, value: number): void {
    const isRam = address < RAM_SIZE || address >= CARTRIDGE_RAM_START;
    const isCallStack = address >= CALL_STACK.start && address < CALL_STACK.end;
    if (!used[address] && value !== 0 && isRam && !isCallStack) ram.set(address, value);
    used[address] = 1;
  }

  const machine = replay(track, frames, {
    bus: {
      read: (machine, address, value) =>
        address >= ROM_START ? readRom(machine, address, value) : readRam(unmirrored(address), value),
      write: (address) => {
        if (address < ROM_START) used[unmirrored(address)] = 1;
      },
    },
    sample: (machine, address, length) =>
      peekBytes(machine, address, length).forEach((value, offset) =>
        readRom(machine, address + offset, value),
      ),
  });
  const allBanks = Array.from(
    { length: SLOT_COUNT },
    (_, slot) => banks[slot] ?? peekBytes(machine, slotStart(slot), BANK_SIZE),
  );
  return { used, banks: allBanks, ram, switchesBanks };
}

function unmirrored(address: number): number {
  return address < RAM_MIRRORS_END ? address % RAM_SIZE : address;
}

export function combinedUse(users: readonly Pick<Footprint, "used">[]): Uint8Array {
  const all = new Uint8Array(ADDRESS_SPACE);
  for (const { used } of users)
    for (let address = 0; address < ADDRESS_SPACE; address++) all[address] |= used[address];
  return all;
}
