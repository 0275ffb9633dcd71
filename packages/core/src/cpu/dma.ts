import type { Apu } from "../apu/apu.ts";
import type { StateIo } from "../state/state-io.ts";
import { isGetCycle } from "../timing.ts";
import type { CpuBus } from "./cpu-bus.ts";

const OAM_DATA = 0x2004;
const NONE = -1;
/** The DMC spends a halt cycle and a dummy cycle before it can read. */
const DMC_SETUP_CYCLES = 2;

/** The bus as a DMA unit drives it. */
export interface DmaBus {
  /** Reads `address` while the halted CPU still holds `cpuAddress` on its own lines. */
  readForDma(address: number, cpuAddress: number): number;
}

/** The 2A03's two DMA units. They halt the CPU on a read, then read on get cycles and write on put cycles. */
export class Dma {
  private oamPage = NONE;
  private readonly cpu: CpuBus;
  private readonly apu: Apu;
  private readonly bus: DmaBus;

  constructor(cpu: CpuBus, apu: Apu, bus: DmaBus) {
    this.cpu = cpu;
    this.apu = apu;
    this.bus = bus;
  }

  get waiting(): boolean {
    return this.oamPage !== NONE || this.apu.dmc.wantsByte;
  }

  startOam(page: number): void {
    this.oamPage = page;
  }

  /** Takes cycles, starting with the present one, until both units are done. */
  run(cpuAddress: number): void {
    const { cpu, apu, bus } = this;
    const internalBus = cpu.dataBus;
    let oamAddress = this.oamPage << 8;
    let oamBytesLeft = this.oamPage === NONE ? 0 : 256;
    let oamByte = NONE;
    let dmcCycles = 0;
    this.oamPage = NONE;
    for (let halted = false; ; halted = true) {
      // A request that is withdrawn right after the halt costs one cycle; after that it goes through.
      const dmcActive = dmcCycles >= DMC_SETUP_CYCLES || apu.dmc.wantsByte;
      if (!dmcActive && oamBytesLeft === 0) return;
      const get = isGetCycle(cpu.cycle);
      const dmcReads = get && dmcCycles >= DMC_SETUP_CYCLES;
      dmcCycles = dmcActive && !dmcReads ? dmcCycles + 1 : 0;
      if (dmcReads) {
        apu.receiveDmcByte(cpu.cycle, bus.readForDma(apu.dmc.address, cpuAddress));
        cpu.deadline = 0;
      } else if (get && halted && oamBytesLeft > 0) {
        oamByte = bus.readForDma(oamAddress++, cpuAddress);
      } else if (!get && oamByte !== NONE) {
        cpu.store(OAM_DATA, oamByte);
        oamByte = NONE;
        oamBytesLeft--;
      } else {
        // On every other cycle the halted CPU repeats its read, side effects and all.
        cpu.load(cpuAddress, internalBus);
      }
      cpu.stall();
    }
  }

  syncState(io: StateIo): void {
    this.oamPage = io.ranged(this.oamPage, NONE, 0xff);
  }
}
