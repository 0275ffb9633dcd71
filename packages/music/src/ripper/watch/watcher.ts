import type { CpuObserver } from "@cartune/core/cpu/cpu-bus";
import { STACK_PAGE } from "@cartune/core/cpu/registers";
import type { Machine } from "@cartune/core/machine";
import { unmirrored } from "./address-space.ts";
import { INSTRUCTIONS } from "./instructions.ts";
import type { Mode } from "./instructions.ts";

/** How far above the stack pointer a routine looks for its caller's bytes. Variables may lie further up. */
const STACK_REACH = 16;

/** Hears what a program means to do: no dummy reads, no stack, and no mirrors of RAM. */
export interface ProgramListener {
  instruction(pc: number, opcode: number): void;
  read(address: number, byPointer: boolean): void;
  write(address: number, value: number): void;
  interrupt(): void;
}

/** Turns the CPU's bus activity into a listener's calls. */
export class Watcher implements CpuObserver {
  private readonly machine: Machine;
  private readonly listener: ProgramListener;
  private writes = false;

  constructor(machine: Machine, listener: ProgramListener) {
    this.machine = machine;
    this.listener = listener;
  }

  instruction(pc: number): void {
    const opcode = this.machine.peek(pc);
    const { mode, reads, writes } = INSTRUCTIONS[opcode];
    this.listener.instruction(pc, opcode);
    this.writes = writes;
    if (!reads && !writes) return;
    const address = unmirrored(this.operandAddress(pc, mode) & 0xffff);
    if (reads && !this.isOnStack(address))
      this.listener.read(address, mode === "(zp),y" || mode === "(zp,x)");
  }

  read(): void {}

  write(address: number, value: number): void {
    if (this.writes && !this.isOnStack(address)) this.listener.write(unmirrored(address), value);
  }

  interrupt(): void {
    this.listener.interrupt();
  }

  private isOnStack(address: number): boolean {
    const depth = address - STACK_PAGE - this.machine.cpu.s;
    return address < 2 * STACK_PAGE && depth > 0 && depth <= STACK_REACH;
  }

  private operandAddress(pc: number, mode: Mode): number {
    const { machine } = this;
    const { x, y } = machine.cpu;
    const low = machine.peek(pc + 1);
    switch (mode) {
      case "zp":
        return low;
      case "zp,x":
        return (low + x) & 0xff;
      case "zp,y":
        return (low + y) & 0xff;
      case "(zp,x)":
        return this.follow((low + x) & 0xff);
      case "(zp),y":
        return this.follow(low) + y;
      default:
        return (low | (machine.peek(pc + 2) << 8)) + (mode === "abs,x" ? x : mode === "abs,y" ? y : 0);
    }
  }

  private follow(pointer: number): number {
    const high = (pointer + 1) & 0xff;
    this.listener.read(pointer, false);
    this.listener.read(high, false);
    return this.machine.peek(pointer) | (this.machine.peek(high) << 8);
  }
}
