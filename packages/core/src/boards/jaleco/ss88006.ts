import type { Mirroring } from "../../cartridge.ts";
import { withNibble } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { AsicBoard } from "../asic-board.ts";

const MIRRORING: readonly Mirroring[] = ["horizontal", "vertical", "single-low", "single-high"];
/** Registers are numbered from $8000, four to each 4 KiB. Banks take two each. */
const RAM_CONTROL = 6;
const FIRST_CHR = 8;
const FIRST_IRQ_LATCH = 24;
const IRQ_RELOAD = 28;
const IRQ_CONTROL = 29;
const MIRRORING_CONTROL = 30;

const RAM_ENABLE = 1;
const RAM_WRITABLE = 2;
const COUNTING = 1;
const COUNT_12_BITS = 2;
const COUNT_8_BITS = 4;
const COUNT_4_BITS = 8;

/** Jaleco's mapper, written a nibble at a time, with a cycle counter of selectable width. */
export class Ss88006 extends AsicBoard {
  private readonly prgBanks = new Uint8Array(3);
  private readonly chrBanks = new Uint8Array(8);
  private ramControl = 0;
  private mirroring = 0;
  private irqLatch = 0;
  private irqCounter = 0;
  private irqControl = 0;

  remap(): void {
    if (this.ramControl & RAM_ENABLE) this.mapPrgRam(0x6000, 8, 0, (this.ramControl & RAM_WRITABLE) !== 0);
    else this.unmapCpu(0x6000, 8);
    this.mapPrgBanks(this.prgBanks);
    this.mapChrBanks(this.chrBanks);
    this.mirror(MIRRORING[this.mirroring]);
  }

  override write(address: number, value: number): void {
    if (address < 0x8000) return;
    const register = ((address >> 10) & 0x1c) | (address & 3);
    if (register < RAM_CONTROL) setBankNibble(this.prgBanks, register, value);
    else if (register === RAM_CONTROL) this.ramControl = value;
    else if (register >= FIRST_IRQ_LATCH) this.writeControl(register, value);
    else if (register >= FIRST_CHR) setBankNibble(this.chrBanks, register - FIRST_CHR, value);
  }

  override runCycles(cycles: number): void {
    if (!(this.irqControl & COUNTING)) return;
    const mask = this.counterMask();
    const count = (this.irqCounter & mask) - cycles;
    if (count < 0) this.host.setBoardIrq(true);
    this.irqCounter = (this.irqCounter & ~mask) | (count & mask);
  }

  override cyclesToIrq(): number {
    return this.irqControl & COUNTING ? (this.irqCounter & this.counterMask()) + 1 : NEVER;
  }

  override syncState(io: StateIo): void {
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.ramControl = io.int(this.ramControl);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.irqLatch = io.int(this.irqLatch);
    this.irqCounter = io.int(this.irqCounter);
    this.irqControl = io.int(this.irqControl);
  }

  private writeControl(register: number, value: number): void {
    if (register < IRQ_RELOAD) this.irqLatch = withNibble(this.irqLatch, register - FIRST_IRQ_LATCH, value);
    else if (register === IRQ_RELOAD) this.irqCounter = this.irqLatch;
    else if (register === IRQ_CONTROL) this.irqControl = value;
    else if (register === MIRRORING_CONTROL) this.mirroring = value & 3;
    if (register === IRQ_RELOAD || register === IRQ_CONTROL) this.host.setBoardIrq(false);
  }

  private counterMask(): number {
    if (this.irqControl & COUNT_4_BITS) return 0xf;
    if (this.irqControl & COUNT_8_BITS) return 0xff;
    return this.irqControl & COUNT_12_BITS ? 0xfff : 0xffff;
  }
}

function setBankNibble(banks: Uint8Array, nibble: number, value: number): void {
  banks[nibble >> 1] = withNibble(banks[nibble >> 1], nibble & 1, value);
}
