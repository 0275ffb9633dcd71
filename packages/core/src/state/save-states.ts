import type { Cartridge } from "../cartridge.ts";
import { crc32 } from "../crc32.ts";
import { CartuneError } from "../error.ts";
import { type Region, REGION_NAMES, REGIONS } from "../timing.ts";
import { STATE_VERSION, type Stateful } from "./state-io.ts";
import { damagedState, StateReader } from "./state-reader.ts";
import { StateWriter } from "./state-writer.ts";

/** "CTST" */
const MAGIC = 0x54535443;
const CHECKSUM_AT = 8;
const CHECKED_FROM = 12;

/**
 * Save states of one console. The header is five little-endian words: the magic, the version, the CRC-32 of
 * all that follows it, the CRC-32 of the ROMs, and the region.
 */
export class SaveStates {
  private readonly console: Stateful;
  private readonly cartridge: Cartridge;
  private readonly region: Region;
  private writer: StateWriter | null = null;
  private romChecksum: number | null = null;

  constructor(console: Stateful, cartridge: Cartridge, region: Region) {
    this.console = console;
    this.cartridge = cartridge;
    this.region = region;
  }

  save(): Uint8Array {
    const writer = (this.writer ??= new StateWriter());
    for (const word of [MAGIC, STATE_VERSION, 0, this.gameId(), REGIONS.indexOf(this.region)])
      writer.int(word);
    this.console.syncState(writer);
    const state = writer.take();
    new DataView(state.buffer).setUint32(CHECKSUM_AT, crc32(state.subarray(CHECKED_FROM)), true);
    return state;
  }

  /** Loads all of a state or nothing. */
  load(state: Uint8Array): void {
    const reader = this.open(state);
    const before = this.save();
    try {
      this.console.syncState(reader);
      reader.expectEnd();
    } catch (error) {
      this.console.syncState(this.open(before));
      throw error;
    }
  }

  private open(state: Uint8Array): StateReader {
    const reader = new StateReader(state);
    if (state.length < 4 || reader.int() !== MAGIC)
      throw new CartuneError("This is not a Cartune save state.");
    const version = (reader.version = reader.int());
    if (reader.int() >>> 0 !== crc32(state.subarray(CHECKED_FROM)) || version < 1) throw damagedState();
    if (version > STATE_VERSION)
      throw new CartuneError("The save state is from a newer Cartune. Update to load it.");
    if (reader.int() !== this.gameId()) throw new CartuneError("The save state is from another game.");
    const region = REGIONS[reader.ranged(0, 0, REGIONS.length - 1)];
    if (region !== this.region) {
      throw new CartuneError(
        `The save state needs ${REGION_NAMES[region]} timing. Choose that region to load it.`,
      );
    }
    return reader;
  }

  private gameId(): number {
    return (this.romChecksum ??= crc32(this.cartridge.chrRom, crc32(this.cartridge.prgRom)) | 0);
  }
}
