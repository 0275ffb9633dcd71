import type { Machine } from "@cartune/core/machine";
import { poke } from "../../track/track.ts";
import type { Poke } from "../../track/track.ts";
import { isBoardRegister, isGameRegister, isRam, isToneRegister, placeOf } from "./address-space.ts";
import { JMP, JMP_INDIRECT, JSR, PLA, RTI, RTS } from "./instructions.ts";
import { READ } from "./invocation.ts";
import type { Invocation } from "./invocation.ts";
import type { ProgramListener } from "./watcher.ts";

/** A jump that goes further than a branch could is taken for a tail call. */
const LONGEST_BRANCH = 128;
const RETURN_ADDRESS_BYTES = 2;
/** A stack pointer that has moved further is being used as a register, and will be put back. */
const MAX_PULLED = 32;
const MAX_PULLED_IN_A_WRAP = 3;
/** Code that moves the stack pointer itself could otherwise nest without end. */
const MAX_DEPTH = 64;
const NO_OPCODE = -1;

export interface BoardWrite {
  readonly cycle: number;
  readonly poke: Poke;
}

/** What a game's program did for a while. */
export interface Trace {
  /** The main thread, then each interrupt. */
  readonly roots: readonly Invocation[];
  readonly boardWrites: readonly BoardWrite[];
  /** When a tone register first changed. */
  readonly firstChangeCycle: number;
}

/** Follows calls and returns by the stack pointer, which jump tables and inline arguments do not mislead. */
export class CallTracer implements ProgramListener {
  private readonly machine: Machine;
  private readonly code: Uint8Array;
  private readonly roots: Invocation[] = [];
  private readonly boardWrites: BoardWrite[] = [];
  private readonly open: Invocation[] = [];
  private current: Invocation;
  private firstChangeCycle = Infinity;
  private lastPc = 0;
  private lastOpcode = NO_OPCODE;
  private interruptDue = false;

  /** Marks in `code` the place of each instruction that runs. */
  constructor(machine: Machine, code: Uint8Array) {
    this.machine = machine;
    this.code = code;
    this.current = this.enter("main", machine.cpu.pc, machine.cpu.s);
  }

  instruction(pc: number, opcode: number): void {
    const { s } = this.machine.cpu;
    if (this.interruptDue) this.current = this.enter("interrupt", pc, s);
    else this.follow(pc, s);
    this.interruptDue = false;
    this.lastPc = pc;
    this.lastOpcode = opcode;
    const place = placeOf(this.machine, pc);
    if (place >= 0) this.code[place] = 1;
  }

  interrupt(): void {
    // The instruction before may have been a call or a return. The CPU has pushed three bytes since.
    const { pc, s } = this.machine.cpu;
    this.follow(pc, (s + RETURN_ADDRESS_BYTES + 1) & 0xff);
    this.interruptDue = true;
  }

  read(address: number): void {
    if (isRam(this.machine, address)) this.log(address, READ);
  }

  write(address: number, value: number): void {
    const { machine, current } = this;
    if (isRam(machine, address)) this.log(address, value);
    else if (isGameRegister(address)) current.isGameCode = true;
    else if (isBoardRegister(machine, address)) {
      current.boardWrites++;
      this.boardWrites.push({ cycle: machine.cycle, poke: poke(address, value) });
    }
  }

  /** Call for each write to a sound chip. */
  soundWrite(cycle: number, address: number, changes: boolean): void {
    if (changes && isToneRegister(address)) this.firstChangeCycle = Math.min(this.firstChangeCycle, cycle);
    if (isToneRegister(address)) this.current.toneWrites++;
    if (this.boardWrites.at(-1)?.cycle !== cycle) return;
    // It was an expansion chip's register, not the board's.
    this.boardWrites.pop();
    this.current.boardWrites--;
  }

  finish(): Trace {
    while (this.open.length > 0) this.leave(false);
    return { roots: this.roots, boardWrites: this.boardWrites, firstChangeCycle: this.firstChangeCycle };
  }

  private follow(pc: number, s: number): void {
    const { lastOpcode } = this;
    if (lastOpcode === JSR) this.unwind((s + RETURN_ADDRESS_BYTES) & 0xff, false);
    else if (lastOpcode === RTS || lastOpcode === RTI || lastOpcode === PLA)
      this.unwind(s, lastOpcode !== PLA);
    const isFarJump = lastOpcode === JMP && Math.abs(pc - this.lastPc) > LONGEST_BRANCH;
    if (lastOpcode !== JSR && lastOpcode !== JMP_INDIRECT && !isFarJump) return;
    // A jump back to a routine that is still open is a loop.
    const again = this.open.findLastIndex(({ address, stack }) => address === pc && stack === s);
    while (again > 0 && this.open.length > again) this.leave(false);
    if (this.open.length < MAX_DEPTH) this.current = this.enter("routine", pc, s);
  }

  /** Leaves the routines whose return addresses are no longer on the stack. */
  private unwind(s: number, returned: boolean): void {
    const outermost = this.open.findIndex(({ stack }, depth) => {
      const pulled = (s - stack) & 0xff;
      return (
        depth > 0 &&
        pulled >= RETURN_ADDRESS_BYTES &&
        pulled <= (s > stack ? MAX_PULLED : MAX_PULLED_IN_A_WRAP)
      );
    });
    while (outermost > 0 && this.open.length > outermost) this.leave(returned);
  }

  private enter(kind: Invocation["kind"], address: number, stack: number): Invocation {
    const { machine } = this;
    const { a, x, y } = machine.cpu;
    const parent = kind === "routine" ? this.current : null;
    const log = parent?.log ?? { addresses: [], values: [], cycles: [] };
    const invocation: Invocation = {
      kind,
      address,
      place: placeOf(machine, address),
      registers: { a, x, y },
      stack,
      cycle: machine.cycle,
      parent,
      children: [],
      log,
      from: log.addresses.length,
      to: 0,
      endCycle: 0,
      returned: false,
      toneWrites: 0,
      boardWrites: 0,
      isGameCode: false,
    };
    (parent?.children ?? this.roots).push(invocation);
    this.open.push(invocation);
    return invocation;
  }

  private leave(returned: boolean): void {
    const { current: left, open } = this;
    open.pop();
    this.current = open.at(-1) ?? left;
    left.to = left.log.addresses.length;
    left.endCycle = this.machine.cycle;
    left.returned = returned;
    if (!left.parent) return;
    left.parent.toneWrites += left.toneWrites;
    left.parent.boardWrites += left.boardWrites;
    left.parent.isGameCode ||= left.isGameCode;
  }

  private log(address: number, value: number): void {
    const { addresses, values, cycles } = this.current.log;
    // A waiting loop reads one byte thousands of times.
    if (value === READ && addresses.length > this.current.from && addresses.at(-1) === address) return;
    addresses.push(address);
    values.push(value);
    cycles.push(this.machine.cycle);
  }
}
