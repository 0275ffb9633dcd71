import type { Machine } from "@cartune/core/machine";
import { isGameRegister, placeOf } from "../watch/address-space.ts";
import { INSTRUCTIONS } from "../watch/instructions.ts";
import type { ProgramListener } from "../watch/watcher.ts";

/** Keeps an oddity of an instruction apart from one of a page of memory. */
const INSTRUCTION_ODDITY = 0x100;
/** Damaged data may lead to any number of reads. Only the first are compared. */
const MAX_ORDERED_READS = 2000;

export interface RomRead {
  readonly place: number;
  /** The place of the instruction. */
  readonly reader: number;
  readonly byPointer: boolean;
}

/** Which bytes of ROM a try reads and runs, and what it does that a driver with sound data would not. */
export class RomUse implements ProgramListener {
  readonly ordered: RomRead[] = [];
  /** The first read of each place. */
  readonly reads = new Map<number, RomRead>();
  /** How often each instruction has read. */
  readonly readerCounts = new Map<number, number>();
  readonly instructions = new Set<number>();
  /** Pointers that lead out of ROM, by page; undocumented opcodes and writes to the PPU, by place. */
  readonly oddities = new Set<number>();
  private readonly machine: Machine;
  private readonly romStart: number;
  private place = 0;

  constructor(machine: Machine) {
    this.machine = machine;
    this.romStart = machine.board.memory.prgRom.start;
  }

  instruction(pc: number, opcode: number): void {
    this.place = placeOf(this.machine, pc);
    this.instructions.add(this.place);
    if (!INSTRUCTIONS[opcode].ordinary) this.oddities.add(INSTRUCTION_ODDITY + this.place);
  }

  read(address: number, byPointer: boolean): void {
    const place = placeOf(this.machine, address);
    if (place < this.romStart) {
      if (byPointer) this.oddities.add(address >> 8);
      return;
    }
    const read = { place, reader: this.place, byPointer };
    if (this.ordered.length < MAX_ORDERED_READS) this.ordered.push(read);
    if (!this.reads.has(place)) this.reads.set(place, read);
    this.readerCounts.set(read.reader, (this.readerCounts.get(read.reader) ?? 0) + 1);
  }

  write(address: number): void {
    if (isGameRegister(address)) this.oddities.add(INSTRUCTION_ODDITY + this.place);
  }

  interrupt(): void {}
}
