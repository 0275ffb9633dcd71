import type { Cartridge } from "../../cartridge.ts";
import type { StateIo } from "../../state/state-io.ts";
import type { RamSizes } from "../board-memory.ts";
import { Board, type BoardHost, type PpuWatch } from "../board.ts";

const SWAP_PRG = 0x40;
const SWAP_CHR = 0x80;
const LAYOUT = SWAP_PRG | SWAP_CHR;
const RAM_ENABLED = 0x80;
const RAM_PROTECTED = 0x40;
const MMC6_RAM_ENABLED = 0x20;
const MMC6_SUBMAPPER = 1;
/** NEC's chips raise no IRQ when the counter reloads itself with 0. */
const NEC_SUBMAPPER = 4;

/** Nintendo's MMC3 (TxROM), and the MMC6, which has 1 KiB of RAM inside. */
export class Mmc3 extends Board {
  override readonly ppuWatch: PpuWatch = "a12";
  protected readonly banks = Uint8Array.of(0, 2, 4, 5, 6, 7, 0, 1);
  protected select = 0;
  private horizontal = this.cartridge.mirroring === "horizontal";
  private ramControl = this.cartridge.submapper === MMC6_SUBMAPPER ? 0 : RAM_ENABLED;
  private irqLatch = 0;
  private irqCounter = 0;
  private irqReload = false;
  private irqEnabled = false;

  constructor(cartridge: Cartridge, host: BoardHost, ram: RamSizes = {}) {
    const isMmc6 = cartridge.submapper === MMC6_SUBMAPPER;
    super(isMmc6 ? { ...cartridge, prgRamSize: 0x400 } : cartridge, host, ram);
  }

  override writeAndRemap(address: number, value: number): void {
    const layout = this.select & LAYOUT;
    this.write(address, value);
    const onlySelects = (address & 0xe001) === 0x8000 && (this.select & LAYOUT) === layout;
    if (address < 0xc000 && !onlySelects) this.remap();
  }

  override write(address: number, value: number): void {
    const odd = (address & 1) === 1;
    if (address >= 0xc000) this.writeIrq(address & 0xe001, value);
    else if (address >= 0xa000 && odd) this.ramControl = value;
    else if (address >= 0xa000) this.horizontal = (value & 1) === 1;
    else if (address >= 0x8000 && odd) this.banks[this.select & 7] = value;
    else if (address >= 0x8000) this.select = value;
    else if (this.mmc6Access(address) === 3) this.memory.prgRam.bytes[address & 0x3ff] = value;
  }

  override peek(address: number, openBus: number): number {
    if (this.mmc6Access(address) & 2) return this.memory.prgRam.bytes[address & 0x3ff];
    // With only its other half readable, the MMC6 drives zeros.
    return this.mmc6Access(address ^ 0x200) & 2 ? 0 : openBus;
  }

  override remap(): void {
    const { banks } = this;
    const prgSwap = this.select & SWAP_PRG ? 0x4000 : 0;
    this.mapPrg(0x8000 ^ prgSwap, 8, banks[6]);
    this.mapPrg(0xa000, 8, banks[7]);
    this.mapPrg(0xc000 ^ prgSwap, 8, -2);
    this.mapPrg(0xe000, 8, -1);
    const chrSwap = this.select & SWAP_CHR ? 4 : 0;
    for (let slot = 0; slot < 8; slot++) {
      this.mapChrSlot(slot ^ chrSwap, slot < 4 ? (banks[slot >> 1] & 0xfe) | (slot & 1) : banks[slot - 2]);
    }
    this.remapNametables();
    this.remapRam();
  }

  override onA12Rise(): void {
    const reloadsItself = this.irqCounter === 0 && !this.irqReload;
    this.irqCounter = this.irqCounter === 0 || this.irqReload ? this.irqLatch : this.irqCounter - 1;
    this.irqReload = false;
    if (reloadsItself && this.cartridge.submapper === NEC_SUBMAPPER) return;
    if (this.irqCounter === 0 && this.irqEnabled) this.host.setBoardIrq(true);
  }

  override a12RisesToIrq(): number {
    if (!this.irqEnabled) return 0;
    return this.irqCounter === 0 || this.irqReload ? this.irqLatch + 1 : this.irqCounter;
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
    this.select = io.int(this.select);
    this.horizontal = io.bool(this.horizontal);
    this.ramControl = io.int(this.ramControl);
    this.irqLatch = io.int(this.irqLatch);
    this.irqCounter = io.int(this.irqCounter);
    this.irqReload = io.bool(this.irqReload);
    this.irqEnabled = io.bool(this.irqEnabled);
  }

  /** Maps one KiB of pattern space. Boards that rewire the CHR lines override it. */
  protected mapChrSlot(slot: number, bank: number): void {
    this.mapChr(slot * 0x400, 1, bank);
  }

  protected remapNametables(): void {
    this.mirror(this.horizontal ? "horizontal" : "vertical");
  }

  private remapRam(): void {
    const { submapper, prgRamSize } = this.cartridge;
    // An iNES header may hide an MMC6, whose control bits would lock an MMC3's RAM against writes.
    const protects = prgRamSize !== null && (this.ramControl & RAM_PROTECTED) !== 0;
    const enabled = prgRamSize === null || (this.ramControl & RAM_ENABLED) !== 0;
    if (enabled && submapper !== MMC6_SUBMAPPER) this.mapPrgRam(0x6000, 8, 0, !protects);
    else this.unmapCpu(0x6000, 8);
  }

  /** Bit 1 allows reading and bit 0 writing the half of the MMC6's RAM that holds `address`. */
  private mmc6Access(address: number): number {
    if (this.cartridge.submapper !== MMC6_SUBMAPPER || address < 0x7000 || !(this.select & MMC6_RAM_ENABLED))
      return 0;
    return (this.ramControl >> (address & 0x200 ? 6 : 4)) & 3;
  }

  private writeIrq(register: number, value: number): void {
    this.host.syncPpu();
    if (register === 0xc000) {
      this.irqLatch = value;
    } else if (register === 0xc001) {
      this.irqCounter = 0;
      this.irqReload = true;
    } else {
      this.irqEnabled = register === 0xe001;
      if (!this.irqEnabled) this.host.setBoardIrq(false);
    }
  }
}
