import { PAGE_BITS, PAGE_MASK } from "../boards/board-memory.ts";
import type { Cpu } from "./cpu.ts";
import { type Instruction, OFFICIAL_INSTRUCTIONS } from "./official-opcodes.ts";
import { NO_OPCODE } from "./outside-calls.ts";
import { runQuietly } from "./quiet-run.ts";
import { executeUnofficial } from "./unofficial-opcodes.ts";

/** A table, because V8 would compile a switch anew each time that a game first reached one of its cases. */
const INSTRUCTIONS = Array.from(
  { length: 256 },
  (_, opcode): Instruction =>
    OFFICIAL_INSTRUCTIONS[opcode] ?? ((cpu): void => executeUnofficial(cpu, opcode)),
);

/** Runs instructions until something needs attention. */
export function runInstructions(cpu: Cpu): void {
  const { memory, readPages } = cpu;
  do {
    runQuietly(cpu);
    const { pc } = cpu;
    const page = readPages[pc >> PAGE_BITS];
    let opcode: number;
    if (++cpu.cycle < cpu.deadline && page >= 0) opcode = cpu.dataBus = memory[page + (pc & PAGE_MASK)];
    else if ((opcode = cpu.fetchOpcodeSlowly()) === NO_OPCODE) return;
    cpu.pc = (pc + 1) & 0xffff;
    INSTRUCTIONS[opcode](cpu);
  } while (!cpu.attention);
}
