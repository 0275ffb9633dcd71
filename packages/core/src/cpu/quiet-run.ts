import { PAGE_BITS, PAGE_MASK } from "../boards/board-memory.ts";
import {
  adc,
  and,
  bit,
  cmp,
  compare,
  eor,
  lda,
  ldx,
  ldy,
  ora,
  sbc,
  shiftLeft,
  shiftRight,
} from "./operations.ts";
import { type CpuRegisters, RESULT_NEGATIVE, STACK_PAGE } from "./registers.ts";

/** The longest instruction here, and the next one's opcode fetch. */
const CYCLES_NEEDED = 8;
/** An instruction that starts here or before has its successor's opcode in the same page. */
const LAST_START = PAGE_MASK - 3;
const END_OF_RAM = 0x2000;

/** The stores, and the shifts, increments and decrements of memory. */
const WRITES = Uint8Array.from({ length: 256 }, (_, opcode) =>
  Number(
    ((opcode & 0xe0) === 0x80 && (opcode & 0x0d) !== 0x08) ||
      ((opcode & 7) === 6 && (opcode & 0xe0) !== 0xa0),
  ),
);

/**
 * Runs instructions that touch only memory and end before the deadline. Nothing can see their single cycles,
 * so those are only counted, and dummy accesses are left out. It stops in front of any other instruction,
 * whose opcode fetch then overwrites the data bus as ever.
 *
 * Everything is written out in one function, which lets V8 keep the program counter and the clock in registers.
 */
// prettier-ignore
export function runQuietly(cpu: CpuRegisters): void {
  const { memory, readPages, writePages } = cpu;
  const lastStart = cpu.deadline - CYCLES_NEEDED - 1;
  let { pc, cycle } = cpu;

  run: while (cycle <= lastStart) {
    const codePage = readPages[pc >> PAGE_BITS];
    if (codePage < 0 || (pc & PAGE_MASK) > LAST_START) break;
    const code = codePage + (pc & PAGE_MASK);
    const opcode = memory[code];
    const low = memory[code + 1];
    // The addressing mode: `at` is the operand's place in memory, or `base + index` its address.
    let at = -1, base = 0, index = -1, size = 2, cycles = 4;

    switch (opcode) {
      // #value
      case 0x09: case 0x29: case 0x49: case 0x69: case 0xa9: case 0xc9: case 0xe9:
      case 0xa0: case 0xa2: case 0xc0: case 0xe0:
        at = code + 1; cycles = 2; break;
      // zp
      case 0x05: case 0x25: case 0x45: case 0x65: case 0x85: case 0xa5: case 0xc5: case 0xe5:
      case 0x06: case 0x26: case 0x46: case 0x66: case 0x86: case 0xa6: case 0xc6: case 0xe6:
      case 0x24: case 0x84: case 0xa4: case 0xc4: case 0xe4:
        at = low; cycles = 3; break;
      // zp,X
      case 0x15: case 0x35: case 0x55: case 0x75: case 0x95: case 0xb5: case 0xd5: case 0xf5:
      case 0x16: case 0x36: case 0x56: case 0x76: case 0xd6: case 0xf6: case 0x94: case 0xb4:
        at = (low + cpu.x) & 0xff; break;
      // abs
      case 0x0d: case 0x2d: case 0x4d: case 0x6d: case 0x8d: case 0xad: case 0xcd: case 0xed:
      case 0x0e: case 0x2e: case 0x4e: case 0x6e: case 0x8e: case 0xae: case 0xce: case 0xee:
      case 0x2c: case 0x8c: case 0xac: case 0xcc: case 0xec:
        base = low | (memory[code + 2] << 8); size = 3; break;
      // abs,X
      case 0x1d: case 0x3d: case 0x5d: case 0x7d: case 0x9d: case 0xbd: case 0xdd: case 0xfd:
      case 0x1e: case 0x3e: case 0x5e: case 0x7e: case 0xde: case 0xfe: case 0xbc:
        base = low | (memory[code + 2] << 8); index = cpu.x; size = 3; break;
      // abs,Y
      case 0x19: case 0x39: case 0x59: case 0x79: case 0x99: case 0xb9: case 0xd9: case 0xf9: case 0xbe:
        base = low | (memory[code + 2] << 8); index = cpu.y; size = 3; break;
      // (zp),Y
      case 0x11: case 0x31: case 0x51: case 0x71: case 0x91: case 0xb1: case 0xd1: case 0xf1:
        base = memory[low] | (memory[(low + 1) & 0xff] << 8); index = cpu.y; cycles = 5; break;
      // No operand
      case 0x0a: case 0x2a: case 0x4a: case 0x6a: case 0xe8: case 0xca: case 0xc8: case 0x88:
      case 0xaa: case 0xa8: case 0x8a: case 0x98: case 0x18: case 0x38: case 0xea: case 0x48: case 0x68:
        at = 0; size = 1; cycles = 2; break;

      // Branches. Bits 6 and 7 pick the flag, and bit 5 the value that takes the branch.
      case 0x10: case 0x30: case 0x50: case 0x70: case 0x90: case 0xb0: case 0xd0: case 0xf0: {
        const flag = opcode >= 0xc0 ? (cpu.result & 0xff) === 0
          : opcode >= 0x80 ? cpu.carry !== 0
          : opcode >= 0x40 ? cpu.overflow !== 0
          : (cpu.result & RESULT_NEGATIVE) !== 0;
        if (flag !== ((opcode & 0x20) !== 0)) { pc += 2; cycle += 2; continue; }
        const target = (pc + 2 + ((low << 24) >> 24)) & 0xffff;
        if (readPages[target >> PAGE_BITS] < 0 || (low >= 0x80 && cpu.mayBeWaiting())) break run;
        cycle += ((pc + 2) ^ target) > 0xff ? 4 : 3;
        pc = target;
        continue;
      }
      // JMP
      case 0x4c: {
        const target = low | (memory[code + 2] << 8);
        if (readPages[target >> PAGE_BITS] < 0 || (target <= pc && cpu.mayBeWaiting())) break run;
        pc = target; cycle += 3;
        continue;
      }
      // JSR. In RAM, its pushes could overwrite its own last byte.
      case 0x20: {
        const target = low | (memory[code + 2] << 8);
        if (readPages[target >> PAGE_BITS] < 0 || pc < END_OF_RAM) break run;
        memory[STACK_PAGE | cpu.s] = (pc + 2) >> 8;
        memory[STACK_PAGE | ((cpu.s - 1) & 0xff)] = pc + 2;
        cpu.s = (cpu.s - 2) & 0xff; cpu.disturbed = true;
        pc = target; cycle += 6;
        continue;
      }
      // RTS
      case 0x60: {
        const pulled = memory[STACK_PAGE | ((cpu.s + 1) & 0xff)] | (memory[STACK_PAGE | ((cpu.s + 2) & 0xff)] << 8);
        if (readPages[pulled >> PAGE_BITS] < 0 || (pulled & PAGE_MASK) === PAGE_MASK) break run;
        cpu.s = (cpu.s + 2) & 0xff;
        pc = pulled + 1; cycle += 6;
        continue;
      }
      default: break run;
    }

    const writes = WRITES[opcode] !== 0;
    if (at < 0) {
      let address = base;
      if (index >= 0) {
        address = (base + index) & 0xffff;
        if (writes || (address ^ base) > 0xff) {
          // The dummy read may land on a register.
          if (readPages[base >> PAGE_BITS] < 0) break;
          cycles++;
        }
      }
      const page = writes ? writePages[address >> PAGE_BITS] : readPages[address >> PAGE_BITS];
      if (page < 0) break;
      at = page + (address & PAGE_MASK);
    }
    if (writes) cpu.disturbed = true;
    pc += size; cycle += cycles;
    const value = memory[at];

    switch (opcode) {
      case 0xa9: case 0xa5: case 0xb5: case 0xad: case 0xbd: case 0xb9: case 0xb1: lda(cpu, value); break;
      case 0x09: case 0x05: case 0x15: case 0x0d: case 0x1d: case 0x19: case 0x11: ora(cpu, value); break;
      case 0x29: case 0x25: case 0x35: case 0x2d: case 0x3d: case 0x39: case 0x31: and(cpu, value); break;
      case 0x49: case 0x45: case 0x55: case 0x4d: case 0x5d: case 0x59: case 0x51: eor(cpu, value); break;
      case 0x69: case 0x65: case 0x75: case 0x6d: case 0x7d: case 0x79: case 0x71: adc(cpu, value); break;
      case 0xe9: case 0xe5: case 0xf5: case 0xed: case 0xfd: case 0xf9: case 0xf1: sbc(cpu, value); break;
      case 0xc9: case 0xc5: case 0xd5: case 0xcd: case 0xdd: case 0xd9: case 0xd1: cmp(cpu, value); break;
      case 0xa2: case 0xa6: case 0xae: case 0xbe: ldx(cpu, value); break;
      case 0xa0: case 0xa4: case 0xb4: case 0xac: case 0xbc: ldy(cpu, value); break;
      case 0xe0: case 0xe4: case 0xec: compare(cpu, cpu.x, value); break;
      case 0xc0: case 0xc4: case 0xcc: compare(cpu, cpu.y, value); break;
      case 0x24: case 0x2c: bit(cpu, value); break;
      // STA, STX, STY
      case 0x85: case 0x95: case 0x8d: case 0x9d: case 0x99: case 0x91: memory[at] = cpu.a; break;
      case 0x86: case 0x8e: memory[at] = cpu.x; break;
      case 0x84: case 0x94: case 0x8c: memory[at] = cpu.y; break;
      // ASL, ROL, LSR, ROR, INC, DEC
      case 0x06: case 0x16: case 0x0e: case 0x1e: memory[at] = shiftLeft(cpu, value, 0); cycle += 2; break;
      case 0x26: case 0x36: case 0x2e: case 0x3e: memory[at] = shiftLeft(cpu, value, cpu.carry); cycle += 2; break;
      case 0x46: case 0x56: case 0x4e: case 0x5e: memory[at] = shiftRight(cpu, value, 0); cycle += 2; break;
      case 0x66: case 0x76: case 0x6e: case 0x7e: memory[at] = shiftRight(cpu, value, cpu.carry); cycle += 2; break;
      case 0xe6: case 0xf6: case 0xee: case 0xfe: memory[at] = cpu.result = (value + 1) & 0xff; cycle += 2; break;
      case 0xc6: case 0xd6: case 0xce: case 0xde: memory[at] = cpu.result = (value - 1) & 0xff; cycle += 2; break;
      case 0x0a: cpu.a = shiftLeft(cpu, cpu.a, 0); break;
      case 0x2a: cpu.a = shiftLeft(cpu, cpu.a, cpu.carry); break;
      case 0x4a: cpu.a = shiftRight(cpu, cpu.a, 0); break;
      case 0x6a: cpu.a = shiftRight(cpu, cpu.a, cpu.carry); break;
      // INX, DEX, INY, DEY, TAX, TAY, TXA, TYA, CLC, SEC, PHA, PLA
      case 0xe8: ldx(cpu, (cpu.x + 1) & 0xff); break;
      case 0xca: ldx(cpu, (cpu.x - 1) & 0xff); break;
      case 0xc8: ldy(cpu, (cpu.y + 1) & 0xff); break;
      case 0x88: ldy(cpu, (cpu.y - 1) & 0xff); break;
      case 0xaa: ldx(cpu, cpu.a); break;
      case 0xa8: ldy(cpu, cpu.a); break;
      case 0x8a: lda(cpu, cpu.x); break;
      case 0x98: lda(cpu, cpu.y); break;
      case 0x18: cpu.carry = 0; break;
      case 0x38: cpu.carry = 1; break;
      case 0x48: memory[STACK_PAGE | cpu.s] = cpu.a; cpu.s = (cpu.s - 1) & 0xff; cpu.disturbed = true; cycle++; break;
      case 0x68: cpu.s = (cpu.s + 1) & 0xff; lda(cpu, memory[STACK_PAGE | cpu.s]); cycle += 2; break;
    }
  }
  cpu.pc = pc;
  cpu.cycle = cycle;
}
