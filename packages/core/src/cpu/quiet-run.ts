import { ANY_INDEX } from "../any-index.ts";
import { PAGE_BITS, PAGE_MASK, WORK_RAM_SIZE } from "../boards/board-memory.ts";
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
 * It calls nothing and keeps every sum in 32 bits, which lets V8 hold the CPU in machine registers. So its
 * arithmetic repeats that of `operations.ts`, and the every-cycle tests hold the two to the same results.
 */
// prettier-ignore
export function runQuietly(cpu: CpuRegisters): void {
  const { memory, readPages, writePages } = cpu;
  const lastStart = cpu.deadline - CYCLES_NEEDED - 1;
  let { pc, cycle, a, x, y, result, carry } = cpu;

  run: while (cycle <= lastStart) {
    const codePage = readPages[pc >> PAGE_BITS];
    if (codePage < 0 || (pc & PAGE_MASK) > LAST_START) break;
    const code = (codePage + (pc & PAGE_MASK)) & ANY_INDEX;
    const opcode = memory[code];
    const low = memory[code + 1];
    // The addressing mode: `at` is the operand's place in memory, or `base + index` its address.
    let at = -1, base = 0, index = -1, size = 2, cycles = 4;

    switch (opcode) {
      // A third of all instructions are LDA and STA with a plain operand, so these skip the second switch.
      case 0xa9: result = a = low; pc = (pc + 2) | 0; cycle = (cycle + 2) | 0; continue;
      case 0xa5: result = a = memory[low]; pc = (pc + 2) | 0; cycle = (cycle + 3) | 0; continue;
      case 0x85: memory[low] = a; cpu.disturbed = true; pc = (pc + 2) | 0; cycle = (cycle + 3) | 0; continue;
      case 0xad: {
        base = low | (memory[code + 2] << 8);
        if (base >= WORK_RAM_SIZE) { size = 3; break; }
        result = a = memory[base]; pc = (pc + 3) | 0; cycle = (cycle + 4) | 0;
        continue;
      }
      case 0x8d: {
        base = low | (memory[code + 2] << 8);
        if (base >= WORK_RAM_SIZE) { size = 3; break; }
        memory[base] = a; cpu.disturbed = true; pc = (pc + 3) | 0; cycle = (cycle + 4) | 0;
        continue;
      }

      // #value
      case 0x09: case 0x29: case 0x49: case 0x69: case 0xc9: case 0xe9:
      case 0xa0: case 0xa2: case 0xc0: case 0xe0:
        at = code + 1; cycles = 2; break;
      // zp
      case 0x05: case 0x25: case 0x45: case 0x65: case 0xc5: case 0xe5:
      case 0x06: case 0x26: case 0x46: case 0x66: case 0x86: case 0xa6: case 0xc6: case 0xe6:
      case 0x24: case 0x84: case 0xa4: case 0xc4: case 0xe4:
        at = low; cycles = 3; break;
      // zp,X
      case 0x15: case 0x35: case 0x55: case 0x75: case 0x95: case 0xb5: case 0xd5: case 0xf5:
      case 0x16: case 0x36: case 0x56: case 0x76: case 0xd6: case 0xf6: case 0x94: case 0xb4:
        at = (low + x) & 0xff; break;
      // abs
      case 0x0d: case 0x2d: case 0x4d: case 0x6d: case 0xcd: case 0xed:
      case 0x0e: case 0x2e: case 0x4e: case 0x6e: case 0x8e: case 0xae: case 0xce: case 0xee:
      case 0x2c: case 0x8c: case 0xac: case 0xcc: case 0xec:
        base = low | (memory[code + 2] << 8); size = 3; break;
      // abs,X
      case 0x1d: case 0x3d: case 0x5d: case 0x7d: case 0x9d: case 0xbd: case 0xdd: case 0xfd:
      case 0x1e: case 0x3e: case 0x5e: case 0x7e: case 0xde: case 0xfe: case 0xbc:
        base = low | (memory[code + 2] << 8); index = x; size = 3; break;
      // abs,Y
      case 0x19: case 0x39: case 0x59: case 0x79: case 0x99: case 0xb9: case 0xd9: case 0xf9: case 0xbe:
        base = low | (memory[code + 2] << 8); index = y; size = 3; break;
      // (zp),Y
      case 0x11: case 0x31: case 0x51: case 0x71: case 0x91: case 0xb1: case 0xd1: case 0xf1:
        base = memory[low] | (memory[(low + 1) & 0xff] << 8); index = y; cycles = 5; break;
      // No operand
      case 0x0a: case 0x2a: case 0x4a: case 0x6a: case 0xe8: case 0xca: case 0xc8: case 0x88:
      case 0xaa: case 0xa8: case 0x8a: case 0x98: case 0x18: case 0x38: case 0xea: case 0x48: case 0x68:
        at = 0; size = 1; cycles = 2; break;

      // Branches. Bits 6 and 7 pick the flag, and bit 5 the value that takes the branch.
      case 0x10: case 0x30: case 0x50: case 0x70: case 0x90: case 0xb0: case 0xd0: case 0xf0: {
        const flag = opcode >= 0xc0 ? (result & 0xff) === 0
          : opcode >= 0x80 ? carry !== 0
          : opcode >= 0x40 ? cpu.overflow !== 0
          : (result & RESULT_NEGATIVE) !== 0;
        const next = (pc + 2) & 0xffff;
        if (flag !== ((opcode & 0x20) !== 0)) { pc = next; cycle = (cycle + 2) | 0; continue; }
        const target = (next + ((low << 24) >> 24)) & 0xffff;
        if (readPages[target >> PAGE_BITS] < 0) break run;
        if (low >= 0x80 && cpu.loopRegisters === (cpu.loopRegisters = a | (x << 8) | (y << 16))) break run;
        pc = target; cycle = (cycle + ((next ^ target) > 0xff ? 4 : 3)) | 0;
        continue;
      }
      // JMP
      case 0x4c: {
        const target = low | (memory[code + 2] << 8);
        if (readPages[target >> PAGE_BITS] < 0) break run;
        if (target <= pc && cpu.loopRegisters === (cpu.loopRegisters = a | (x << 8) | (y << 16))) break run;
        pc = target; cycle = (cycle + 3) | 0;
        continue;
      }
      // JSR. In RAM, its pushes could overwrite its own last byte.
      case 0x20: {
        const target = low | (memory[code + 2] << 8);
        if (readPages[target >> PAGE_BITS] < 0 || pc < END_OF_RAM) break run;
        memory[STACK_PAGE | cpu.s] = (pc + 2) >> 8;
        memory[STACK_PAGE | ((cpu.s - 1) & 0xff)] = pc + 2;
        cpu.s = (cpu.s - 2) & 0xff; cpu.disturbed = true;
        pc = target; cycle = (cycle + 6) | 0;
        continue;
      }
      // RTS
      case 0x60: {
        const pulled = memory[STACK_PAGE | ((cpu.s + 1) & 0xff)] | (memory[STACK_PAGE | ((cpu.s + 2) & 0xff)] << 8);
        if (readPages[pulled >> PAGE_BITS] < 0 || (pulled & PAGE_MASK) === PAGE_MASK) break run;
        cpu.s = (cpu.s + 2) & 0xff;
        pc = (pulled + 1) | 0; cycle = (cycle + 6) | 0;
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
      at = (page + (address & PAGE_MASK)) & ANY_INDEX;
    }
    const value = memory[at];

    switch (opcode) {
      // LDA, LDX, LDY, ORA, AND, EOR
      case 0xb5: case 0xad: case 0xbd: case 0xb9: case 0xb1: result = a = value; break;
      case 0xa2: case 0xa6: case 0xae: case 0xbe: result = x = value; break;
      case 0xa0: case 0xa4: case 0xb4: case 0xac: case 0xbc: result = y = value; break;
      case 0x09: case 0x05: case 0x15: case 0x0d: case 0x1d: case 0x19: case 0x11: result = a |= value; break;
      case 0x29: case 0x25: case 0x35: case 0x2d: case 0x3d: case 0x39: case 0x31: result = a &= value; break;
      case 0x49: case 0x45: case 0x55: case 0x4d: case 0x5d: case 0x59: case 0x51: result = a ^= value; break;
      // ADC, and SBC, which adds the complement
      case 0x69: case 0x65: case 0x75: case 0x6d: case 0x7d: case 0x79: case 0x71:
      case 0xe9: case 0xe5: case 0xf5: case 0xed: case 0xfd: case 0xf9: case 0xf1: {
        const added = value ^ ((opcode >> 7) * 0xff);
        const sum = a + added + carry;
        cpu.overflow = (((a ^ sum) & (added ^ sum)) >> 7) & 1;
        carry = sum >> 8; result = a = sum & 0xff;
        break;
      }
      // CMP, CPX, CPY
      case 0xc9: case 0xc5: case 0xd5: case 0xcd: case 0xdd: case 0xd9: case 0xd1:
      case 0xe0: case 0xe4: case 0xec: case 0xc0: case 0xc4: case 0xcc: {
        const difference = (opcode & 1 ? a : opcode >= 0xe0 ? x : y) + 0x100 - value;
        carry = difference >> 8; result = difference & 0xff;
        break;
      }
      // BIT
      case 0x24: case 0x2c: cpu.overflow = (value >> 6) & 1; result = ((value & 0x80) << 1) | (value & a); break;
      // STA, STX, STY
      case 0x95: case 0x8d: case 0x9d: case 0x99: case 0x91: memory[at] = a; break;
      case 0x86: case 0x8e: memory[at] = x; break;
      case 0x84: case 0x94: case 0x8c: memory[at] = y; break;
      // ASL, ROL, LSR and ROR, of memory or A. Bit 5 rotates, and bit 6 goes right.
      case 0x06: case 0x16: case 0x0e: case 0x1e: case 0x0a: case 0x26: case 0x36: case 0x2e: case 0x3e: case 0x2a:
      case 0x46: case 0x56: case 0x4e: case 0x5e: case 0x4a: case 0x66: case 0x76: case 0x6e: case 0x7e: case 0x6a: {
        const shifted = writes ? value : a;
        const carryIn = carry & (opcode >> 5);
        if (opcode < 0x40) { carry = shifted >> 7; result = ((shifted << 1) & 0xff) | carryIn; }
        else { carry = shifted & 1; result = (shifted >> 1) | (carryIn << 7); }
        if (writes) { memory[at] = result; cycles += 2; } else a = result;
        break;
      }
      // INC, DEC
      case 0xe6: case 0xf6: case 0xee: case 0xfe: memory[at] = result = (value + 1) & 0xff; cycles += 2; break;
      case 0xc6: case 0xd6: case 0xce: case 0xde: memory[at] = result = (value - 1) & 0xff; cycles += 2; break;
      // INX, DEX, INY, DEY, TAX, TAY, TXA, TYA, CLC, SEC, PHA, PLA
      case 0xe8: result = x = (x + 1) & 0xff; break;
      case 0xca: result = x = (x - 1) & 0xff; break;
      case 0xc8: result = y = (y + 1) & 0xff; break;
      case 0x88: result = y = (y - 1) & 0xff; break;
      case 0xaa: result = x = a; break;
      case 0xa8: result = y = a; break;
      case 0x8a: result = a = x; break;
      case 0x98: result = a = y; break;
      case 0x18: carry = 0; break;
      case 0x38: carry = 1; break;
      case 0x48: memory[STACK_PAGE | cpu.s] = a; cpu.s = (cpu.s - 1) & 0xff; cpu.disturbed = true; cycles++; break;
      case 0x68: cpu.s = (cpu.s + 1) & 0xff; result = a = memory[STACK_PAGE | cpu.s]; cycles += 2; break;
    }
    if (writes) cpu.disturbed = true;
    pc = (pc + size) | 0; cycle = (cycle + cycles) | 0;
  }
  cpu.pc = pc; cpu.cycle = cycle;
  cpu.a = a; cpu.x = x; cpu.y = y; cpu.result = result; cpu.carry = carry;
}
