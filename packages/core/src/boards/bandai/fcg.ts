import type { Cartridge } from "../../cartridge.ts";
import { withByte } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { PAGE_SIZE } from "../board-memory.ts";
import { AsicBoard } from "../asic-board.ts";
import type { BoardHost } from "../board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";
import { Eeprom24c02, EEPROM_SIZE } from "./eeprom-24c02.ts";

/** Registers 0-7 are CHR banks. */
const PRG_BANK = 0x8;
const MIRRORING = 0x9;
const IRQ_CONTROL = 0xa;
const IRQ_LOW = 0xb;
const IRQ_HIGH = 0xc;
const EEPROM_CONTROL = 0xd;

const EEPROM_CLOCK = 0x20;
const EEPROM_DATA = 0x40;
const EEPROM_READ = 0x80;
const EEPROM_OUTPUT = 0x10;

const SUBMAPPER_FCG = 4;
const SUBMAPPER_LZ93D50 = 5;

/** The FCG-1 and FCG-2 answer at $6000, the LZ93D50 at $8000. With no submapper the board is both. */
export class Fcg extends AsicBoard {
  private readonly eeprom: Eeprom24c02 | null;
  private readonly chrBanks = new Uint8Array(8);
  private prgBank = 0;
  private mirroring = 0;
  private irqEnabled = false;
  private irqLatch = 0;
  private irqCounter = 0;

  constructor(cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { prgRam: 0, extraRam: PAGE_SIZE });
    this.unmapCpu(0x6000, 8);
    const hasEeprom = cartridge.submapper !== SUBMAPPER_FCG && cartridge.prgRamSize !== 0;
    const cells = this.memory.extraRam.bytes.subarray(0, EEPROM_SIZE);
    this.eeprom = hasEeprom ? new Eeprom24c02(cells, host) : null;
  }

  remap(): void {
    this.mapPrg(0x8000, 16, this.prgBank);
    this.mapPrg(0xc000, 16, -1);
    this.mapChrBanks(this.chrBanks);
    this.mirror(MIRRORING_MODES[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const isLz93d50 = address >= 0x8000;
    if (address < 0x6000 || this.cartridge.submapper === (isLz93d50 ? SUBMAPPER_FCG : SUBMAPPER_LZ93D50))
      return;
    const register = address & 0x0f;
    if (register < PRG_BANK) this.chrBanks[register] = value;
    else if (register === PRG_BANK) this.prgBank = value & 0x0f;
    else if (register === MIRRORING) this.mirroring = value & 3;
    else if (register === IRQ_CONTROL) {
      if (isLz93d50) this.irqCounter = this.irqLatch;
      this.irqEnabled = (value & 1) !== 0;
      this.host.setBoardIrq(this.irqEnabled && this.irqCounter === 0);
    } else if (register <= IRQ_HIGH) {
      if (isLz93d50) this.irqLatch = withByte(this.irqLatch, register - IRQ_LOW, value);
      else this.irqCounter = withByte(this.irqCounter, register - IRQ_LOW, value);
    } else if (register === EEPROM_CONTROL) {
      // Reading lets go of the data line, which then floats high.
      this.eeprom?.setLines((value & EEPROM_CLOCK) !== 0, (value & (EEPROM_DATA | EEPROM_READ)) !== 0);
    }
  }

  override peek(address: number, openBus: number): number {
    if (address < 0x6000 || !this.eeprom) return openBus;
    return (openBus & ~EEPROM_OUTPUT) | (this.eeprom.dataLine ? EEPROM_OUTPUT : 0);
  }

  override runCycles(cycles: number): void {
    if (!this.irqEnabled) return;
    if (cycles >= this.cyclesToIrq()) this.host.setBoardIrq(true);
    this.irqCounter = (this.irqCounter - cycles) & 0xffff;
  }

  override cyclesToIrq(): number {
    return this.irqEnabled ? this.irqCounter || 0x10000 : NEVER;
  }

  override saveData(): Uint8Array | null {
    return this.eeprom?.cells ?? null;
  }

  override syncState(io: StateIo): void {
    io.array(this.chrBanks);
    this.prgBank = io.int(this.prgBank);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.irqEnabled = io.bool(this.irqEnabled);
    this.irqLatch = io.int(this.irqLatch);
    this.irqCounter = io.int(this.irqCounter);
    this.eeprom?.syncState(io);
  }
}
