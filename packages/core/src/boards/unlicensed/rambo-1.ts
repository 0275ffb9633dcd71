import type { StateIo } from "../../state/state-io.ts";
import { Board } from "../board.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";
import { Rambo1Irq } from "./rambo-1-irq.ts";

const REGISTER = 0x0f;
const SMALL_CHR_BANKS = 0x20;
const SWAP_PRG = 0x40;
const SWAP_CHR = 0x80;

/** Tengen's answer to the MMC3, with a third PRG bank, eight 1 KiB CHR banks and an IRQ that can count cycles. */
export class Rambo1 extends Board {
  override readonly ppuWatch = "a12";
  private readonly irq = new Rambo1Irq(this.host);
  private readonly banks = new Uint8Array(16);
  private select = 0;
  private mirroring = 0;

  remap(): void {
    const { banks, select } = this;
    const prgSwap = select & SWAP_PRG ? 0x4000 : 0;
    this.mapPrg(0x8000 ^ prgSwap, 8, banks[6]);
    this.mapPrg(0xa000, 8, banks[7]);
    this.mapPrg(0xc000 ^ prgSwap, 8, banks[15]);
    this.mapPrg(0xe000, 8, -1);
    const chrSwap = select & SWAP_CHR ? 0x1000 : 0;
    for (let pair = 0; pair < 2; pair++) {
      const address = (pair * 0x800) ^ chrSwap;
      if (select & SMALL_CHR_BANKS) {
        this.mapChr(address, 1, banks[pair]);
        this.mapChr(address + 0x400, 1, banks[8 + pair]);
      } else this.mapChr(address, 2, banks[pair] >> 1);
    }
    for (let slot = 0; slot < 4; slot++) this.mapChr((0x1000 + slot * 0x400) ^ chrSwap, 1, banks[2 + slot]);
    this.mirror(MIRRORING_MODES[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const register = address & 0xe001;
    if (register === 0x8000) this.select = value;
    else if (register === 0x8001) this.banks[this.select & REGISTER] = value;
    else if (register === 0xa000) this.mirroring = value & 1;
    else if (register >= 0xc000) this.irq.write(register, value);
  }

  override runCycles(cycles: number): void {
    this.irq.runCycles(cycles);
  }

  override cyclesToIrq(): number {
    return this.irq.cyclesToIrq();
  }

  override onA12Rise(): void {
    this.irq.onA12Rise();
  }

  override a12RisesToIrq(): number {
    return this.irq.a12RisesToIrq();
  }

  override syncState(io: StateIo): void {
    io.array(this.banks);
    this.select = io.int(this.select);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.irq.syncState(io);
  }
}
