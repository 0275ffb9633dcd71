import type { StateIo } from "../../state/state-io.ts";
import { AsicBoard } from "../asic-board.ts";
import { VrcIrq } from "./vrc-irq.ts";

/** A board that has Konami's usual IRQ counter. */
export abstract class VrcIrqBoard extends AsicBoard {
  protected readonly irq = new VrcIrq(this.host);

  override runCycles(cycles: number): void {
    this.irq.runCycles(cycles);
  }

  override cyclesToIrq(): number {
    return this.irq.cyclesToIrq();
  }

  override syncState(io: StateIo): void {
    this.irq.syncState(io);
  }
}
