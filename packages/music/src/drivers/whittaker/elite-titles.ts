import { crc32 } from "@cartune/core/crc32";
import { EFFECT_SIZE, effectPointerAddress } from "./effect-settings.ts";
import { endsSection, readEvent } from "./events.ts";
import { listPointerAddress, tuneAddress } from "./layout.ts";
import type { Build } from "./layout.ts";

/** By the checksum of a tune's outline. */
const TUNES = new Map<number, string>([
  [0x821bd97b, "Elite Theme"],
  [0x282cd0a6, "The Blue Danube"],
  [0x67678768, "Game Theme"],
  [0x12e68017, "Assassin's Touch"],
  [0x65e1b081, "Combat demo"],
]);

/** What the game plays an effect for, by the checksum of its number and settings. */
const EFFECTS = new Map<number, string>([
  [0x98a4fbc8, "fuel scoop"],
  [0x7867d813, "ECM"],
  [0xd5d96e98, "high beep"],
  [0x7c6cc705, "low beep"],
  [0x41725d2f, "Trumble 1"],
  [0x0876697f, "Trumble 2"],
  [0xf96abb6d, "low energy"],
  [0x39e173fe, "energy bomb"],
  [0xcb6738a0, "missile"],
  [0xeeb815f8, "hit or kill"],
  [0x1addec27, "laser strike"],
  [0x67540ee3, "launch 1"],
  [0x794a43d7, "explosion"],
  [0xe1d6afd8, "military laser"],
  [0x1d990fba, "mining laser"],
  [0x96633101, "beam laser"],
  [0xee91e739, "pulse laser"],
  [0xc68238c1, "escape pod"],
  [0x92263338, "hyperspace"],
  [0xde57be59, "galactic hyperspace"],
  [0xaa7ab6a2, "launch 3"],
  [0xa94af4cf, "launch 2"],
  [0x7f0a26c7, "purchase"],
  [0x0fe00220, "mis-jump 1"],
  [0x1e9d6859, "mis-jump 2"],
  [0xba122392, "dying Trumbles"],
]);

const OUTLINE_NOTES = 24;
const MOST_EVENTS_READ = 2048;

/** Pulse 1's first notes, and whether it goes on to another tune: the same wherever the bytes lie. */
function outlineOf(build: Build, tune: number): Uint8Array {
  const { memory } = build;
  const notes: number[] = [];
  let entry = memory.word(listPointerAddress(tuneAddress(build, tune), 0));
  let address = memory.word(entry);
  let switchesList = false;
  for (let count = 0; count < MOST_EVENTS_READ && address !== 0; count++) {
    const event = readEvent(memory, "pulse", address);
    if (event.action === "note") notes.push(event.value);
    switchesList = event.action === "switch list";
    if (event.action === "next section") address = memory.word((entry += 2));
    else address = endsSection(event) ? 0 : address + event.size;
  }
  return Uint8Array.of(...notes.slice(0, OUTLINE_NOTES), Number(switchesList));
}

/** Null for a tune that is not one of Elite's. */
export function eliteTuneTitle(build: Build, tune: number): string | null {
  return TUNES.get(crc32(outlineOf(build, tune))) ?? null;
}

export function eliteEffectTitle(build: Build, effect: number): string | null {
  const settings = build.memory.slice(build.memory.word(effectPointerAddress(build, effect)), EFFECT_SIZE);
  const use = EFFECTS.get(crc32(Uint8Array.of(effect, ...settings)));
  return use === undefined ? null : `Effect ${effect} (${use})`;
}
