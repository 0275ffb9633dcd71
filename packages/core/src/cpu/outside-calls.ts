import { CartuneError } from "../error.ts";
import type { StateIo } from "../state/state-io.ts";
import { type CpuRegisters, STACK_PAGE } from "./registers.ts";

/** No program runs from the APU's disabled test registers, so two of their addresses can mark a stop. */
export const RETURN_ADDRESS = 0x401e;
export const PARK_ADDRESS = 0x401f;
/** What a fetch from either of them gives. */
export const NO_OPCODE = 0x100;
const MAX_DEPTH = 8;
const SAVED_REGISTERS = 6;

/** Routines called from outside the console, as a sound player does, and what each call interrupted. */
export class OutsideCalls {
  /** Until the first call or parking, the two marker addresses are ordinary open bus. */
  inUse = false;
  depth = 0;
  private readonly saved = new Uint16Array(MAX_DEPTH * SAVED_REGISTERS);

  begin(cpu: CpuRegisters, ram: Uint8Array, address: number): void {
    if (this.depth === MAX_DEPTH)
      throw new CartuneError("A routine was called again and again without returning.");
    const { saved } = this;
    const at = this.depth++ * SAVED_REGISTERS;
    saved[at] = cpu.pc;
    saved[at + 1] = cpu.a;
    saved[at + 2] = cpu.x;
    saved[at + 3] = cpu.y;
    saved[at + 4] = cpu.s;
    saved[at + 5] = cpu.status;
    ram[STACK_PAGE | cpu.s] = (RETURN_ADDRESS - 1) >> 8;
    ram[STACK_PAGE | ((cpu.s - 1) & 0xff)] = (RETURN_ADDRESS - 1) & 0xff;
    cpu.s = (cpu.s - 2) & 0xff;
    cpu.pc = address;
    this.inUse = true;
  }

  /** Resumes interrupted code as it was. A parked CPU keeps the routine's results and its I flag. */
  end(cpu: CpuRegisters): void {
    const { saved } = this;
    const at = this.depth > 0 ? --this.depth * SAVED_REGISTERS : -1;
    cpu.pc = at < 0 ? PARK_ADDRESS : saved[at];
    if (cpu.pc === PARK_ADDRESS) return;
    cpu.a = saved[at + 1] & 0xff;
    cpu.x = saved[at + 2] & 0xff;
    cpu.y = saved[at + 3] & 0xff;
    cpu.s = saved[at + 4] & 0xff;
    cpu.status = saved[at + 5];
  }

  syncState(io: StateIo): void {
    this.inUse = io.bool(this.inUse);
    this.depth = io.ranged(this.depth, 0, MAX_DEPTH);
    io.array(this.saved);
  }
}
