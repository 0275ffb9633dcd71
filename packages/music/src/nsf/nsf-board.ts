import { Board } from "@cartune/core/boards/board";
import type { BoardHost } from "@cartune/core/boards/board";
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE, UNMAPPED } from "@cartune/core/boards/board-memory";
import type { Cartridge } from "@cartune/core/cartridge";
import { IRQ_VECTOR } from "@cartune/core/cpu/cpu";
import { EXPANSIONS } from "@cartune/core/expansion/list";
import type { Expansion, ExpansionChip } from "@cartune/core/expansion/list";
import type { StateIo } from "@cartune/core/state/state-io";
import type { Timing } from "@cartune/core/timing";
import type { NsfProgram } from "@cartune/files/nsf/nsf";
import { amplified } from "./amplified-chip.ts";
import { IrqTimer, TIMER_CONTROL } from "./irq-timer.ts";
import { BANK_SIZE, RAM_START, ROM_START } from "./nsf-cartridge.ts";

/** $5FF6-$5FFF choose the banks of $6000-$FFFF. The first two exist only with the Disk System. */
const FIRST_BANK_REGISTER = 0x5ff6;
const SLOTS = 10;
const RAM_SLOTS = 2;
const BANK_KIB = BANK_SIZE / PAGE_SIZE;
const DISK_RAM_END = 0xe000;
const MULTIPLIER_LOW = 0x5205;
const MULTIPLIER_HIGH = 0x5206;
const EXRAM_START = 0x5c00;
const LAST_PAGE = 0xfc00;

/** The hardware that an NSF expects of its player. */
export class NsfBoard extends Board {
  override readonly soundChips: readonly ExpansionChip[];
  private readonly expansions: readonly Expansion[];
  private readonly switchesBanks: boolean;
  private readonly hasDiskRam: boolean;
  private readonly hasMmc5: boolean;
  private readonly usesIrq: boolean;
  private readonly banks = new Uint8Array(SLOTS);
  private readonly factors = new Uint8Array(2);
  private readonly irqVector = new Uint8Array(2);
  private readonly timer = new IrqTimer();
  /** Most writes are to sound chips, and need no remapping. */
  private banksChanged = true;

  constructor(program: NsfProgram, timing: Timing, cartridge: Cartridge, host: BoardHost) {
    super(cartridge, host, { extraRam: PAGE_SIZE });
    this.expansions = EXPANSIONS.filter(({ name }) => program.chips.includes(name));
    this.soundChips = this.expansions.map((expansion) => {
      const chip = expansion.create(timing, program.vrc7Patches);
      const decibels = program.decibels?.[expansion.name];
      return decibels === undefined ? chip : amplified(chip, decibels - expansion.decibels);
    });
    this.switchesBanks = program.banks !== null;
    this.hasDiskRam = program.chips.includes("fds");
    this.hasMmc5 = program.chips.includes("mmc5");
    this.usesIrq = program.usesIrq;

    this.loadFirstBanks(program.banks);
    this.irqVector.set([this.peekLastBank(IRQ_VECTOR), this.peekLastBank(IRQ_VECTOR + 1)]);
    if (this.hasMmc5) this.mapCpu(EXRAM_START, 1, this.memory.extraRam, 0, false);
  }

  remap(): void {
    if (!this.banksChanged) return;
    this.banksChanged = false;
    for (let slot = RAM_SLOTS; slot < SLOTS; slot++) {
      const address = RAM_START + slot * BANK_SIZE;
      if (this.hasDiskRam) this.mapPrgRam(address, BANK_KIB, slot, false);
      else this.mapPrg(address, BANK_KIB, this.banks[slot]);
    }
    if (this.usesIrq) this.cpuReadPages[LAST_PAGE >> PAGE_BITS] = UNMAPPED;
  }

  override write(address: number, value: number): void {
    if (this.usesIrq && address >= IRQ_VECTOR) this.irqVector[address - IRQ_VECTOR] = value;
    else if (this.writeChips(address, value)) return;
    else if (address >= ROM_START) this.writeDiskRam(address, value);
    else if (address >= FIRST_BANK_REGISTER) this.writeBankRegister(address - FIRST_BANK_REGISTER, value);
    else if (address >= EXRAM_START) this.memory.extraRam.bytes[address & PAGE_MASK] = value;
    else if (this.isMultiplier(address)) this.factors[address - MULTIPLIER_LOW] = value;
    else if (this.usesIrq) this.timer.write(address, value);
  }

  override peek(address: number, openBus: number): number {
    if (address >= IRQ_VECTOR) return this.irqVector[address - IRQ_VECTOR];
    if (address >= LAST_PAGE) return this.peekLastBank(address);
    if (this.isMultiplier(address))
      return ((this.factors[0] * this.factors[1]) >> (8 * (address - MULTIPLIER_LOW))) & 0xff;
    if (address <= TIMER_CONTROL) return this.usesIrq ? this.timer.peek(address, openBus) : openBus;
    let value = openBus;
    for (const chip of this.soundChips) value = chip.peek?.(address, value) ?? value;
    return value;
  }

  override read(address: number, openBus: number): number {
    if (address > TIMER_CONTROL && address < EXRAM_START && !this.isMultiplier(address))
      return this.readChips(address, openBus);
    const value = this.peek(address, openBus);
    if (address === TIMER_CONTROL) {
      this.timer.fired = false;
      this.host.setBoardIrq(false);
    }
    return value;
  }

  override runCycles(cycles: number): void {
    this.timer.run(cycles);
    if (this.timer.fired) this.host.setBoardIrq(true);
  }

  override cyclesToIrq(): number {
    return this.timer.cyclesToIrq();
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
    io.array(this.factors);
    io.array(this.irqVector);
    this.timer.syncState(io);
    this.banksChanged = true;
  }

  private loadFirstBanks(banks: readonly number[] | null): void {
    if (banks) {
      // The Disk System's two extra slots start with the banks of the last two.
      const all = [...banks.slice(-RAM_SLOTS), ...banks];
      all.forEach((bank, slot) => this.writeBankRegister(slot, bank));
    } else {
      const firstSlot = SLOTS - this.memory.prgRom.bytes.length / BANK_SIZE;
      for (let slot = firstSlot; slot < SLOTS; slot++) this.selectBank(slot, slot - firstSlot);
    }
  }

  private writeBankRegister(slot: number, bank: number): void {
    if (this.switchesBanks && (slot >= RAM_SLOTS || this.hasDiskRam)) this.selectBank(slot, bank);
  }

  /** Where a slot is RAM, choosing a bank copies it there. */
  private selectBank(slot: number, bank: number): void {
    const { prgRom, prgRam } = this.memory;
    const start = (bank * BANK_SIZE) % prgRom.bytes.length;
    if (slot * BANK_SIZE < prgRam.bytes.length)
      prgRam.bytes.set(prgRom.bytes.subarray(start, start + BANK_SIZE), slot * BANK_SIZE);
    this.banks[slot] = start / BANK_SIZE;
    this.banksChanged = true;
  }

  private peekLastBank(address: number): number {
    return this.memory.prgRom.bytes[this.banks[SLOTS - 1] * BANK_SIZE + (address % BANK_SIZE)];
  }

  private writeDiskRam(address: number, value: number): void {
    if (this.hasDiskRam && address < DISK_RAM_END) this.memory.prgRam.bytes[address - RAM_START] = value;
  }

  private isMultiplier(address: number): boolean {
    return this.hasMmc5 && (address === MULTIPLIER_LOW || address === MULTIPLIER_HIGH);
  }

  private writeChips(address: number, value: number): boolean {
    for (let index = 0; index < this.expansions.length; index++) {
      if (!this.expansions[index].hasRegister(address)) continue;
      this.host.writeSound(this.soundChips[index], address, value);
      return true;
    }
    return false;
  }

  private readChips(address: number, openBus: number): number {
    this.host.syncSound();
    let value = openBus;
    for (const chip of this.soundChips)
      value = chip.read?.(address, value) ?? chip.peek?.(address, value) ?? value;
    return value;
  }
}
