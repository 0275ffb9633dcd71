import type { Cartridge } from "../../cartridge.ts";
import {
  N163_ADDRESS,
  N163_DATA,
  N163_RAM_SIZE,
  Namco163Sound,
} from "../../expansion/namco-163/namco-163-sound.ts";
import { withByte } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { AsicBoard } from "../asic-board.ts";
import type { BoardHost } from "../board.ts";
import { MIRRORING_MODES, nametablePage } from "../mirroring-modes.ts";

const IRQ_LOW = 0x5000;
const IRQ_HIGH = 0x5800;
const FIRST_PPU_BANK = 0x8000;
const FIRST_PRG_BANK = 0xe000;

const SOUND_OFF = 0x40;
/** In the second PRG register; the next bit does the same for the second pattern table. */
const ROM_ONLY_PATTERNS = 0x40;
/** Bank numbers from here up can name the console's nametable RAM. */
const FIRST_RAM_BANK = 0xe0;
const WRITE_KEY = 0x40;
const IRQ_ENABLE = 0x8000;
const IRQ_AT = 0x7fff;

/** By submapper: decibels over a 2A03 pulse, as the board's mixing resistor sets it. Some boards have none. */
const LOUDNESS = [undefined, -Infinity, -Infinity, 12, 16.5, 18.75];

/** Twelve PPU banks that can be ROM or nametable RAM, a cycle counter, and wavetable sound. */
export class Namco163 extends AsicBoard {
  override readonly soundChips: readonly Namco163Sound[];
  private readonly sound: Namco163Sound;
  private readonly prgBanks = new Uint8Array(3);
  /** Eight for the pattern tables, four for the nametables. */
  private readonly ppuBanks = new Uint8Array(12);
  private romOnlyTables = 0;
  private writeProtection = 0;
  /** With the enable bit on top. */
  private irqCounter = 0;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { extraRam: N163_RAM_SIZE });
    const ram = this.memory.extraRam.bytes.subarray(0, N163_RAM_SIZE);
    this.sound = new Namco163Sound(ram, LOUDNESS[cartridge.submapper]);
    this.soundChips = [this.sound];
    // The header's mirroring holds until a game sets its own.
    for (let slot = 0; slot < 4; slot++)
      this.ppuBanks[8 + slot] =
        FIRST_RAM_BANK + nametablePage(MIRRORING_MODES.indexOf(cartridge.mirroring), slot);
  }

  remap(): void {
    const unlocked = (this.writeProtection & 0xf0) === WRITE_KEY;
    for (let window = 0; window < 4; window++)
      this.mapPrgRam(0x6000 + window * 0x800, 2, window, unlocked && !((this.writeProtection >> window) & 1));
    this.mapPrgBanks(this.prgBanks);
    for (let slot = 0; slot < 8; slot++) {
      const bank = this.ppuBanks[slot];
      const romOnly = this.romOnlyTables & (ROM_ONLY_PATTERNS << (slot >> 2));
      if (bank < FIRST_RAM_BANK || romOnly) this.mapChr(slot * 0x400, 1, bank);
      else this.mapPpu(slot * 0x400, 1, this.memory.nametableRam, bank & 1, true);
    }
    for (let slot = 0; slot < 4; slot++) {
      const bank = this.ppuBanks[8 + slot];
      if (bank < FIRST_RAM_BANK) this.mapChrNametable(slot, bank);
      else this.mapNametable(slot, bank & 1);
    }
  }

  override write(address: number, value: number): void {
    const register = address & 0xf800;
    if (register === N163_DATA) {
      this.host.writeSound(this.sound, register, value);
      if (this.cartridge.battery) this.host.noteSaveChanged();
    } else if (register === IRQ_LOW || register === IRQ_HIGH) {
      this.irqCounter = withByte(this.irqCounter, register === IRQ_HIGH ? 1 : 0, value);
      this.host.setBoardIrq(false);
    } else if (register === N163_ADDRESS) {
      this.writeProtection = value;
      this.host.writeSound(this.sound, register, value);
    } else if (register >= FIRST_PRG_BANK) this.writePrgBank((register - FIRST_PRG_BANK) >> 11, value);
    else if (register >= FIRST_PPU_BANK) this.ppuBanks[(register - FIRST_PPU_BANK) >> 11] = value;
  }

  override peek(address: number, openBus: number): number {
    const register = address & 0xf800;
    if (register === IRQ_LOW) return this.irqCounter & 0xff;
    return register === IRQ_HIGH ? this.irqCounter >> 8 : this.sound.peek(register, openBus);
  }

  override read(address: number, openBus: number): number {
    if ((address & 0xf800) !== N163_DATA) return this.peek(address, openBus);
    this.host.syncSound();
    return this.sound.read(N163_DATA, openBus);
  }

  override runCycles(cycles: number): void {
    const left = this.cyclesToIrq();
    if (left === NEVER) return;
    this.irqCounter += Math.min(cycles, left);
    if (cycles >= left) this.host.setBoardIrq(true);
  }

  override cyclesToIrq(): number {
    const left = IRQ_AT - (this.irqCounter & IRQ_AT);
    return this.irqCounter & IRQ_ENABLE && left > 0 ? left : NEVER;
  }

  /** The battery also keeps the sound RAM, and some games save only there. It follows any other RAM. */
  override saveData(): Uint8Array | null {
    if (!this.cartridge.battery) return null;
    const { bytes, prgRam, extraRam } = this.memory;
    return bytes.subarray(prgRam.start, extraRam.start + N163_RAM_SIZE);
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.ppuBanks);
    this.romOnlyTables = io.int(this.romOnlyTables);
    this.writeProtection = io.int(this.writeProtection);
    this.irqCounter = io.int(this.irqCounter);
  }

  private writePrgBank(slot: number, value: number): void {
    this.prgBanks[slot] = value & 0x3f;
    if (slot === 1) this.romOnlyTables = value;
    else if (slot === 0) {
      this.host.syncSound();
      this.sound.enabled = !(value & SOUND_OFF);
    }
  }
}
