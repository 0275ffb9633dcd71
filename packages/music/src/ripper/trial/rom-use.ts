import type { Machine } from "@cartune/core/machine";
import { RAM_START } from "../../nsf/nsf-cartridge.ts";
import { isGameRegister, placeOf } from "../watch/address-space.ts";
import { INSTRUCTIONS } from "../watch/instructions.ts";
import type { ProgramListener } from "../watch/watcher.ts";

/** Keeps an oddity of an instruction apart from one of a page of memory. */
const INSTRUCTION_ODDITY = 0x100;
/** Drivers glance through the null pointer of an unused channel. */
const NULL_POINTER_REACH = 16;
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
  /** Spares looking each instruction up in the set. */
  private readonly hasRun = new Uint8Array(0x10000);
  private readonly written = new Set<number>();
  private pc = 0;

  constructor(machine: Machine) {
    this.machine = machine;
    this.romStart = machine.board.memory.prgRom.start;
  }

  private get place(): number {
    return placeOf(this.machine, this.pc);
  }

  instruction(pc: number, opcode: number): void {
    this.pc = pc;
    if (this.hasRun[pc]) return;
    this.hasRun[pc] = 1;
    this.instructions.add(this.place);
    if (!INSTRUCTIONS[opcode].ordinary) this.oddities.add(INSTRUCTION_ODDITY + this.place);
  }

  read(address: number, byPointer: boolean): void {
    const place = placeOf(this.machine, address);
    if (place < this.romStart) {
      const inCartridge = address >= RAM_START;
      if (byPointer && address >= NULL_POINTER_REACH)
        this.oddities.add((inCartridge ? RAM_START : address) >> 8);
      // A game may have copied its music to the cartridge's RAM, and the driver too.
      const isData = inCartridge && place >= 0 && (byPointer || this.place < this.romStart);
      if (!isData || this.written.has(address)) return;
    }
    const read = { place, reader: this.place, byPointer };
    if (this.ordered.length < MAX_ORDERED_READS) this.ordered.push(read);
    if (!this.reads.has(place)) this.reads.set(place, read);
    this.readerCounts.set(read.reader, (this.readerCounts.get(read.reader) ?? 0) + 1);
  }

  write(address: number): void {
    if (address >= RAM_START) this.written.add(address);
    if (isGameRegister(address)) this.oddities.add(INSTRUCTION_ODDITY + this.place);
  }

  interrupt(): void {}
}
