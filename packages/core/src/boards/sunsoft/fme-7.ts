import { Sunsoft5bSound } from "../../expansion/sunsoft-5b/sunsoft-5b-sound.ts";
import { withByte } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import { AsicBoard } from "../asic-board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";

/** Commands 0-7 set CHR banks. */
const LOW_BANK = 0x8;
const FIRST_PRG_BANK = 0x9;
const MIRRORING = 0xc;
const IRQ_CONTROL = 0xd;
const IRQ_COUNTER_LOW = 0xe;

const BANK = 0x3f;
const SELECT_RAM = 0x40;
const RAM_ENABLE = 0x80;
const IRQ_ENABLE = 0x01;
const COUNTING = 0x80;

/** The FME-7, and the 5B, which is the same mapper with a sound chip. */
export class Fme7 extends AsicBoard {
  private readonly sound = new Sunsoft5bSound();
  override readonly soundChips = [this.sound];
  private readonly chrBanks = new Uint8Array(8);
  private readonly prgBanks = new Uint8Array(3);
  private lowBank = 0;
  private mirroring = 0;
  private command = 0;
  private irqControl = 0;
  private irqCounter = 0;

  remap(): void {
    if (!(this.lowBank & SELECT_RAM)) this.mapPrg(0x6000, 8, this.lowBank & BANK);
    else if (this.lowBank & RAM_ENABLE) this.mapPrgRam(0x6000, 8, this.lowBank & BANK);
    else this.unmapCpu(0x6000, 8);
    this.mapPrgBanks(this.prgBanks);
    this.mapChrBanks(this.chrBanks);
    this.mirror(MIRRORING_MODES[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const register = address & 0xe000;
    if (register === 0x8000) this.command = value & 0x0f;
    else if (register === 0xa000) this.execute(value);
    else if (register >= 0xc000) this.host.writeSound(this.sound, register, value);
  }

  override runCycles(cycles: number): void {
    if (!(this.irqControl & COUNTING)) return;
    if (cycles > this.irqCounter && this.irqControl & IRQ_ENABLE) this.host.setBoardIrq(true);
    this.irqCounter = (this.irqCounter - cycles) & 0xffff;
  }

  override cyclesToIrq(): number {
    return this.irqControl & COUNTING && this.irqControl & IRQ_ENABLE ? this.irqCounter + 1 : NEVER;
  }

  override syncState(io: StateIo): void {
    io.array(this.chrBanks);
    io.array(this.prgBanks);
    this.lowBank = io.int(this.lowBank);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.command = io.int(this.command);
    this.irqControl = io.int(this.irqControl);
    this.irqCounter = io.int(this.irqCounter);
  }

  private execute(value: number): void {
    const { command } = this;
    if (command < LOW_BANK) this.chrBanks[command] = value;
    else if (command === LOW_BANK) this.lowBank = value;
    else if (command < MIRRORING) this.prgBanks[command - FIRST_PRG_BANK] = value & BANK;
    else if (command === MIRRORING) this.mirroring = value & 3;
    else if (command === IRQ_CONTROL) {
      this.irqControl = value;
      this.host.setBoardIrq(false);
    } else this.irqCounter = withByte(this.irqCounter, command - IRQ_COUNTER_LOW, value);
  }
}
