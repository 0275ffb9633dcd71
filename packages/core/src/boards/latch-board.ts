import type { StateIo } from "../state/state-io.ts";
import { Board } from "./board.ts";

/** The NES 2.0 submapper that asks for bus conflicts on UxROM, CNROM and AxROM, which were made both ways. */
export const SUBMAPPER_BUS_CONFLICTS = 2;

/** A board of discrete logic, whose only register is a latch on the data bus. */
export abstract class LatchBoard extends Board {
  protected latch = 0;

  override write(address: number, value: number): void {
    if (this.selectsLatch(address)) this.latch = value;
  }

  override syncState(io: StateIo): void {
    this.latch = io.int(this.latch);
  }

  protected selectsLatch(address: number): boolean {
    return address >= 0x8000;
  }
}
