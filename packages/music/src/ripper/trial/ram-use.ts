import type { Machine } from "@cartune/core/machine";
import { RAM_START } from "../../nsf/nsf-cartridge.ts";
import { isRam } from "../watch/address-space.ts";
import type { ProgramListener } from "../watch/watcher.ts";

/** Which bytes of RAM some calls depend on, and which they set. */
export class RamUse implements ProgramListener {
  /** Read by a call before that call wrote them, in order. */
  readonly inputs = new Set<number>();
  readonly outputs = new Set<number>();
  /** Cartridge RAM that is read as a stream, so is music that the game has put there. */
  readonly unpacked = new Set<number>();
  private readonly machine: Machine;
  private readonly writtenInCall = new Set<number>();

  constructor(machine: Machine) {
    this.machine = machine;
  }

  beginCall(): void {
    this.writtenInCall.clear();
  }

  instruction(): void {}

  read(address: number, byPointer: boolean): void {
    if (byPointer && address >= RAM_START) this.unpacked.add(address);
    if (isRam(this.machine, address) && !this.writtenInCall.has(address)) this.inputs.add(address);
  }

  write(address: number): void {
    if (!isRam(this.machine, address)) return;
    this.writtenInCall.add(address);
    this.outputs.add(address);
  }

  interrupt(): void {}
}
