import type { StateIo } from "../state/state-io.ts";
import { absolute, implied } from "./addressing.ts";
import { IdleLoop } from "./idle-loop.ts";
import { runInstructions } from "./instruction-loop.ts";
import { NO_OPCODE, OutsideCalls, PARK_ADDRESS, RETURN_ADDRESS } from "./outside-calls.ts";
import { BREAK, CpuRegisters, STACK_PAGE } from "./registers.ts";

const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
export const IRQ_VECTOR = 0xfffe;

/** The 2A03's 6502: its instruction loop, control flow and interrupts. */
export class Cpu extends CpuRegisters {
  /** A JAM opcode has stopped the CPU until the next reset. `pc` is its address. */
  jammed = false;
  /** Makes `run` stop when a call from outside returns, or the CPU parks or jams. */
  stopsOnReturn = false;
  /** Whether the last `run` stopped for that reason. */
  returned = false;
  readonly calls = new OutsideCalls();
  private stopping = false;
  private readonly idleLoop = new IdleLoop();

  get parked(): boolean {
    return this.pc === PARK_ADDRESS && this.calls.inUse;
  }

  park(): void {
    this.pc = PARK_ADDRESS;
    this.calls.inUse = true;
    this.calls.depth = 0;
    this.jammed = false;
  }

  /** Runs until `stop` is called. */
  run(): void {
    this.stopping = this.returned = false;
    this.deadline = 0;
    while (!this.stopping) {
      this.attention = false;
      if (this.interruptDue && !this.jammed) this.interrupt();
      else if (this.jammed || this.parked) this.idle();
      else runInstructions(this);
    }
  }

  /** Makes `run` return at the next instruction boundary. */
  stop(): void {
    this.stopping = this.attention = true;
  }

  /** Reset is an interrupt whose pushes are turned into reads. */
  reset(): void {
    this.jammed = false;
    this.calls.depth = 0;
    this.deadline = 0;
    implied(this);
    implied(this);
    for (let push = 0; push < 3; push++) {
      this.readRam(STACK_PAGE | this.s);
      this.s = (this.s - 1) & 0xff;
    }
    this.nmiLatched = false;
    this.enterHandler(RESET_VECTOR);
  }

  /** An opcode fetch at a deadline or outside memory, in a cycle that has already been counted. */
  fetchOpcodeSlowly(): number {
    if (this.leavesProgram()) return NO_OPCODE;
    this.observer?.instruction(this.pc);
    return this.readSlowly(this.pc, true);
  }

  jam(): void {
    this.pc = (this.pc - 1) & 0xffff;
    this.jammed = this.attention = true;
    this.noteReturn();
  }

  branch(taken: boolean): void {
    const offset = (this.fetch() << 24) >> 24;
    if (taken) this.takeBranch(offset);
  }

  jmp(): void {
    const from = this.pc;
    this.pc = absolute(this);
    if (this.pc < from) this.idleLoop.skipPasses(this);
  }

  jmpIndirect(): void {
    const pointer = absolute(this);
    // The carry never reaches the pointer's high byte.
    this.pc = this.read(pointer) | (this.read((pointer & 0xff00) | ((pointer + 1) & 0xff)) << 8);
  }

  jsr(): void {
    const low = this.fetch();
    this.readRam(STACK_PAGE | this.s);
    this.push(this.pc >> 8);
    this.push(this.pc & 0xff);
    this.pc = low | (this.read(this.pc) << 8);
  }

  rts(): void {
    this.pc = this.firstPull() | (this.pull() << 8);
    this.fetch();
  }

  rti(): void {
    this.status = this.firstPull();
    this.pc = this.pull() | (this.pull() << 8);
  }

  brk(): void {
    this.fetch();
    this.pushAndVector(BREAK);
  }

  /** An instruction's first pull comes after two dummy reads. */
  firstPull(): number {
    implied(this);
    this.readRam(STACK_PAGE | this.s);
    return this.pull();
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    this.jammed = io.bool(this.jammed);
    this.calls.syncState(io);
  }

  private takeBranch(offset: number): void {
    const from = this.pc;
    const target = (from + offset) & 0xffff;
    const wasDue = this.interruptDue;
    this.read(from);
    const crosses = (from ^ target) > 0xff;
    if (crosses) this.read((from & 0xff00) | (target & 0xff));
    this.pc = target;
    if (this.interruptDue !== wasDue) {
      // A taken branch polls before its second cycle, and again only if it has a fourth.
      this.interruptDue = wasDue || crosses;
      this.deadline = 0;
    }
    if (offset < 0) this.idleLoop.skipPasses(this);
  }

  /** Whether the fetch that was begun is at a marker address; it then takes no cycle. */
  private leavesProgram(): boolean {
    if (!this.calls.inUse || (this.pc !== RETURN_ADDRESS && this.pc !== PARK_ADDRESS)) return false;
    this.cycle--;
    if (this.pc === RETURN_ADDRESS) this.calls.end(this);
    this.noteReturn();
    return true;
  }

  private noteReturn(): void {
    if (!this.stopsOnReturn) return;
    this.returned = true;
    this.stop();
  }

  /** With no program to run, only deadlines need cycles: DMA and interrupts still happen. */
  private idle(): void {
    this.cycle = Math.max(this.cycle + 1, this.devicesDeadline);
    this.yieldToDevices(STACK_PAGE, true);
  }

  private interrupt(): void {
    this.cycle++;
    this.readSlowly(this.pc, true);
    implied(this);
    this.pushAndVector(0);
  }

  private pushAndVector(breakFlag: number): void {
    this.push(this.pc >> 8);
    this.push(this.pc & 0xff);
    this.push(this.status | breakFlag);
    // The vector is chosen this late, so an NMI can take over a BRK or an IRQ.
    const vector = this.nmiLatched ? NMI_VECTOR : IRQ_VECTOR;
    this.nmiLatched = false;
    this.observer?.interrupt(vector);
    this.enterHandler(vector);
  }

  private enterHandler(vector: number): void {
    this.interruptsDisabled = true;
    this.pc = this.read(vector) | (this.read(vector + 1) << 8);
    // The sequence does not poll, so a handler's first instruction always runs.
    this.interruptDue = false;
    this.deadline = 0;
  }
}
