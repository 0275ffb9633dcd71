import type { Cartridge } from "../../cartridge.ts";
import { MMC5_PCM, MMC5_STATUS, Mmc5Sound } from "../../expansion/mmc5/mmc5-sound.ts";
import type { StateIo } from "../../state/state-io.ts";
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE, UNMAPPED } from "../board-memory.ts";
import { Board } from "../board.ts";
import type { BoardHost } from "../board.ts";
import { Mmc5Irq } from "./mmc5-irq.ts";
import { EXRAM_CPU, Mmc5Video, NAMETABLE_EXRAM } from "./mmc5-video.ts";

const FIRST_SOUND_REGISTER = 0x5000;
const PCM_CONTROL = 0x5010;
const PRG_MODE = 0x5100;
const RAM_KEY_1 = 0x5102;
const RAM_KEY_2 = 0x5103;
const FIRST_PRG_BANK = 0x5113;
const LAST_PRG_BANK = 0x5117;
const IRQ_LINE = 0x5203;
const IRQ_STATUS = 0x5204;
const PRODUCT_LOW = 0x5205;
const PRODUCT_HIGH = 0x5206;
const EXRAM = 0x5c00;

const ROM = 0x80;
const PCM_READ_MODE = 0x01;
/** In read mode the DAC takes every byte that the CPU reads from these pages, $8000-$BFFF. */
const FIRST_PCM_PAGE = 32;
const PCM_PAGES = 16;
const KIB = 1024;
/** By PRG mode: the size in 8 KiB of the bank that holds each quarter of the ROM's space. */
const PRG_BANK_SIZES = [
  [4, 4, 4, 4],
  [2, 2, 2, 2],
  [2, 2, 1, 1],
  [1, 1, 1, 1],
];

/** Nintendo's MMC5 (ExROM), as the CPU sees it. */
export class Mmc5 extends Board {
  override readonly ppuWatch = "fetches";
  private readonly sound = new Mmc5Sound();
  override readonly soundChips = [this.sound];
  private readonly video = new Mmc5Video(this.memory);
  private readonly irq = new Mmc5Irq(this.host);
  /** For $6000, $8000, $A000, $C000 and $E000. */
  private readonly prgBanks = Uint8Array.of(0, 0xff, 0xff, 0xff, 0xff);
  private readonly ramKeys = new Uint8Array(2);
  private readonly factors = Uint8Array.of(0xff, 0xff);
  private readonly pcmPages = new Int32Array(PCM_PAGES);
  private prgMode = 3;
  private pcmReadMode = false;

  constructor(cartridge: Cartridge, host: BoardHost) {
    // Two 32 KiB chips serve every game, whichever of them it really had.
    super(cartridge, host, { prgRam: 64 * KIB, extraRam: PAGE_SIZE });
  }

  remap(): void {
    this.remapCpu();
    for (let slot = 0; slot < 8; slot++) this.mapChr(slot * PAGE_SIZE, 1, this.video.portBank(slot));
    for (let slot = 0; slot < 4; slot++) {
      const source = this.video.nametableSource(slot);
      if (source < NAMETABLE_EXRAM) this.mapNametable(slot, source);
      else
        this.mapNametable(slot, 0, this.memory.extraRam, source === NAMETABLE_EXRAM && this.video.ownsExram);
    }
  }

  /** Samples and products come too often to remap for. */
  override writeAndRemap(address: number, value: number): void {
    if (address >= FIRST_SOUND_REGISTER && address <= MMC5_STATUS) this.writeSound(address, value);
    else if (address === PRODUCT_LOW || address === PRODUCT_HIGH) this.factors[address - PRODUCT_LOW] = value;
    else if (address >= EXRAM && address < EXRAM + PAGE_SIZE) this.writeExram(address - EXRAM, value);
    else super.writeAndRemap(address, value);
  }

  override write(address: number, value: number): void {
    if (address === PRG_MODE) this.prgMode = value & 3;
    else if (address === RAM_KEY_1 || address === RAM_KEY_2) this.ramKeys[address - RAM_KEY_1] = value & 3;
    else if (address >= FIRST_PRG_BANK && address <= LAST_PRG_BANK)
      this.prgBanks[address - FIRST_PRG_BANK] = value;
    else if (address === IRQ_LINE) this.irq.targetLine = value;
    else if (address === IRQ_STATUS) this.irq.enableScanlines(value);
    else this.video.write(address, value);
  }

  override peek(address: number, openBus: number): number {
    const product = this.factors[0] * this.factors[1];
    if (address === PRODUCT_LOW) return product & 0xff;
    if (address === PRODUCT_HIGH) return product >> 8;
    if (address === IRQ_STATUS) return this.irq.scanlineStatus;
    if (address === PCM_CONTROL) return this.irq.pcmStatus;
    if (!this.feedsPcm(address)) return this.sound.peek(address, openBus);
    const page = this.pcmPages[(address >> PAGE_BITS) - FIRST_PCM_PAGE];
    return page === UNMAPPED ? openBus : this.memory.bytes[page + (address & PAGE_MASK)];
  }

  override read(address: number, openBus: number): number {
    if (address === MMC5_STATUS) this.host.syncSound();
    const value = this.peek(address, openBus);
    if (address === IRQ_STATUS) this.irq.acknowledgeScanline();
    else if (address === PCM_CONTROL) this.irq.setPcmEnded(false);
    else if (this.feedsPcm(address)) this.playSample(value);
    return value;
  }

  /** The chip notices the CPU's clock stopping, and brings back the bank with the vectors. */
  override reset(): void {
    this.prgMode = 3;
    this.prgBanks[LAST_PRG_BANK - FIRST_PRG_BANK] = 0xff;
    this.ramKeys.fill(0);
    this.pcmReadMode = false;
    this.irq.enableScanlines(0);
    this.irq.enablePcm(0);
  }

  override cyclesToIrq(): number {
    return this.irq.cyclesToIrq();
  }

  override readPpu(address: number, dot: number): number {
    const value = this.peekPpu(address);
    if (dot < 0) return value;
    this.irq.onFetch(address, dot);
    return this.video.fetch(address, dot, value, this.irq.inFrame);
  }

  override peekPpu(address: number): number {
    return this.video.nametableSubstitute(address) ?? super.peekPpu(address);
  }

  override onPpuRegisterWrite(address: number, value: number): void {
    if (this.video.onPpuRegisterWrite(address, value)) this.remap();
  }

  override onRenderingStop(): void {
    this.irq.onRenderingStop();
  }

  /** Of two 8 KiB chips, only the first has a battery. */
  override saveData(): Uint8Array | null {
    const data = super.saveData();
    return data?.length === 16 * KIB ? data.subarray(0, 8 * KIB) : data;
  }

  override syncState(io: StateIo): void {
    this.video.syncState(io);
    this.irq.syncState(io);
    io.array(this.prgBanks);
    io.array(this.ramKeys);
    io.array(this.factors);
    this.prgMode = io.ranged(this.prgMode, 0, 3);
    this.pcmReadMode = io.bool(this.pcmReadMode);
  }

  private remapCpu(): void {
    if (this.video.ownsExram) this.unmapCpu(EXRAM, 1);
    else this.mapCpu(EXRAM, 1, this.memory.extraRam, 0, this.video.exramMode === EXRAM_CPU);
    this.mapRamBank(0x6000, this.prgBanks[0]);
    for (let quarter = 0; quarter < 4; quarter++) {
      // A larger bank goes by the register of its last quarter.
      const lowLines = PRG_BANK_SIZES[this.prgMode][quarter] - 1;
      const owner = quarter | lowLines;
      const bank = (this.prgBanks[1 + owner] & ~lowLines) | (quarter & lowLines);
      if (bank & ROM || owner === 3) this.mapPrg(0x8000 + quarter * 0x2000, 8, bank & ~ROM);
      else this.mapRamBank(0x8000 + quarter * 0x2000, bank);
    }
    if (!this.pcmReadMode) return;
    for (let page = 0; page < PCM_PAGES; page++) {
      this.pcmPages[page] = this.cpuReadPages[FIRST_PCM_PAGE + page];
      this.cpuReadPages[FIRST_PCM_PAGE + page] = UNMAPPED;
    }
  }

  /** Bit 2 of a bank picks one of two chips, and the second may be missing. */
  private mapRamBank(address: number, bank: number): void {
    const size = this.memory.prgRam.bytes.length;
    const writable = this.ramKeys[0] === 2 && this.ramKeys[1] === 1;
    if (size === 16 * KIB) this.mapPrgRam(address, 8, (bank >> 2) & 1, writable);
    else if (size <= 32 * KIB && bank & 4) this.unmapCpu(address, 8);
    else this.mapPrgRam(address, 8, bank & 0x0f, writable);
  }

  /** While it serves the PPU, the RAM takes a value only during rendering. */
  private writeExram(offset: number, value: number): void {
    if (this.video.ownsExram) this.memory.extraRam.bytes[offset] = this.irq.inFrame ? value : 0;
  }

  private writeSound(address: number, value: number): void {
    if (address === PCM_CONTROL) {
      this.pcmReadMode = (value & PCM_READ_MODE) !== 0;
      this.irq.enablePcm(value);
      this.remapCpu();
    } else if (address !== MMC5_PCM) this.host.writeSound(this.sound, address, value);
    else if (!this.pcmReadMode) this.playSample(value);
  }

  private feedsPcm(address: number): boolean {
    return this.pcmReadMode && (address & 0xc000) === 0x8000;
  }

  private playSample(value: number): void {
    this.host.writeSound(this.sound, MMC5_PCM, value);
    this.irq.setPcmEnded(value === 0);
  }
}
