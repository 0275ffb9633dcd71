import type { Stateful, StateIo } from "../../state/state-io.ts";
import type { BoardHost } from "../board.ts";

const SECTOR_SIZE = 0x1000;
const COMMAND_LINES = 0x7fff;
const COMMAND_ADDRESS = 0x5555;
/** Every command begins with these two writes. */
const UNLOCK_ADDRESSES = [COMMAND_ADDRESS, 0x2aaa];
const UNLOCK_VALUES = [0xaa, 0x55];

const NO_COMMAND = 0;
const ERASE_CHIP = 0x10;
const ERASE_SECTOR = 0x30;
const ERASE = 0x80;
const IDENTIFY = 0x90;
const PROGRAM = 0xa0;
const STOP_IDENTIFYING = 0xf0;

const MAKER_ID = 0xbf;
const DEVICE_ID = 0xb7;

/** The flash chip that homebrew boards use as PRG ROM and rewrite to save. Each operation finishes at once. */
export class Sst39sf040 implements Stateful {
  /** Reads return `identity` instead of the contents. */
  identifying = false;
  private readonly cells: Uint8Array;
  private readonly original: Uint8Array;
  private readonly host: BoardHost;
  private readonly cellWords: DataView;
  private readonly originalWords: DataView;
  private readonly sectors: readonly Uint8Array[];
  private unlockStep = 0;
  private command = NO_COMMAND;

  /** `cells` starts as a copy of `original`. */
  constructor(cells: Uint8Array, original: Uint8Array, host: BoardHost) {
    this.cells = cells;
    this.original = original;
    this.host = host;
    this.cellWords = new DataView(cells.buffer, cells.byteOffset);
    this.originalWords = new DataView(original.buffer, original.byteOffset);
    this.sectors = Array.from({ length: Math.ceil(cells.length / SECTOR_SIZE) }, (_, index) =>
      cells.subarray(index * SECTOR_SIZE, (index + 1) * SECTOR_SIZE),
    );
  }

  identity(address: number): number {
    return address & 1 ? DEVICE_ID : MAKER_ID;
  }

  /** `address` is the chip's own, with the bank in its upper lines. */
  write(address: number, value: number): void {
    const { command, unlockStep } = this;
    const offset = address % this.cells.length;
    const lines = address & COMMAND_LINES;
    this.command = NO_COMMAND;
    this.unlockStep = 0;
    if (command === PROGRAM) {
      // Programming can only clear bits.
      this.cells[offset] &= value;
      this.host.noteSaveChanged();
    } else if (value === STOP_IDENTIFYING) this.identifying = false;
    else if (unlockStep < UNLOCK_VALUES.length) {
      if (lines !== UNLOCK_ADDRESSES[unlockStep] || value !== UNLOCK_VALUES[unlockStep]) return;
      this.command = command;
      this.unlockStep = unlockStep + 1;
    } else if (command === ERASE) {
      if (value === ERASE_SECTOR) this.erase(this.sectors[Math.floor(offset / SECTOR_SIZE)]);
      else if (value === ERASE_CHIP && lines === COMMAND_ADDRESS) this.erase(this.cells);
    } else if (lines === COMMAND_ADDRESS) {
      if (value === IDENTIFY) this.identifying = true;
      else if (value === PROGRAM || value === ERASE) this.command = value;
    }
  }

  /** A state holds only the sectors that differ from the cartridge's file. */
  syncState(io: StateIo): void {
    this.identifying = io.bool(this.identifying);
    this.unlockStep = io.int(this.unlockStep);
    this.command = io.int(this.command);
    if (io.loading) this.cells.set(this.original);
    for (let sector = 0; sector < this.sectors.length; sector++) {
      if (io.bool(!io.loading && this.hasChanged(sector))) io.array(this.sectors[sector]);
    }
  }

  private erase(cells: Uint8Array): void {
    cells.fill(0xff);
    this.host.noteSaveChanged();
  }

  /** Compared, not tracked, because loading a .sav file changes the cells from outside. */
  private hasChanged(sector: number): boolean {
    const end = Math.min((sector + 1) * SECTOR_SIZE, this.original.length);
    for (let offset = sector * SECTOR_SIZE; offset + 4 <= end; offset += 4) {
      if (this.cellWords.getInt32(offset, true) !== this.originalWords.getInt32(offset, true)) return true;
    }
    return false;
  }
}
