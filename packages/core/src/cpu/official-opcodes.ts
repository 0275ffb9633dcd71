import { PAGE_BITS, PAGE_MASK } from "../boards/board-memory.ts";
import { absolute, absoluteIndexed, implied, indirectX, indirectY, zeroPageIndexed } from "./addressing.ts";
import { readAbsolute, readAbsoluteIndexed, readIndirectX, readIndirectY } from "./addressing.ts";
import { readZeroPage, readZeroPageIndexed } from "./addressing.ts";
import type { Cpu } from "./cpu.ts";
import { adc, and, asl, bit, cmp, compare, dec, eor, inc, lda, ldx, ldy, lsr } from "./operations.ts";
import { ora, rol, ror, sbc, shiftLeft, shiftRight } from "./operations.ts";
import { NO_OPCODE } from "./outside-calls.ts";
import { runQuietly } from "./quiet-run.ts";
import { BREAK, RESULT_NEGATIVE } from "./registers.ts";
import { executeUnofficial } from "./unofficial-opcodes.ts";

/** Runs instructions, each an addressing mode and an operation, until something needs attention. */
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
    // prettier-ignore
    switch (opcode) {
      case 0xa9: lda(cpu, cpu.fetch()); break;
      case 0xa5: lda(cpu, readZeroPage(cpu)); break;
      case 0xb5: lda(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0xad: lda(cpu, readAbsolute(cpu)); break;
      case 0xbd: lda(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0xb9: lda(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0xa1: lda(cpu, readIndirectX(cpu)); break;
      case 0xb1: lda(cpu, readIndirectY(cpu)); break;

      case 0xa2: ldx(cpu, cpu.fetch()); break;
      case 0xa6: ldx(cpu, readZeroPage(cpu)); break;
      case 0xb6: ldx(cpu, readZeroPageIndexed(cpu, cpu.y)); break;
      case 0xae: ldx(cpu, readAbsolute(cpu)); break;
      case 0xbe: ldx(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;

      case 0xa0: ldy(cpu, cpu.fetch()); break;
      case 0xa4: ldy(cpu, readZeroPage(cpu)); break;
      case 0xb4: ldy(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0xac: ldy(cpu, readAbsolute(cpu)); break;
      case 0xbc: ldy(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;

      case 0x85: cpu.write(cpu.fetch(), cpu.a); break;
      case 0x95: cpu.write(zeroPageIndexed(cpu, cpu.x), cpu.a); break;
      case 0x8d: cpu.write(absolute(cpu), cpu.a); break;
      case 0x9d: cpu.write(absoluteIndexed(cpu, cpu.x), cpu.a); break;
      case 0x99: cpu.write(absoluteIndexed(cpu, cpu.y), cpu.a); break;
      case 0x81: cpu.write(indirectX(cpu), cpu.a); break;
      case 0x91: cpu.write(indirectY(cpu), cpu.a); break;

      case 0x86: cpu.write(cpu.fetch(), cpu.x); break;
      case 0x96: cpu.write(zeroPageIndexed(cpu, cpu.y), cpu.x); break;
      case 0x8e: cpu.write(absolute(cpu), cpu.x); break;

      case 0x84: cpu.write(cpu.fetch(), cpu.y); break;
      case 0x94: cpu.write(zeroPageIndexed(cpu, cpu.x), cpu.y); break;
      case 0x8c: cpu.write(absolute(cpu), cpu.y); break;

      case 0x09: ora(cpu, cpu.fetch()); break;
      case 0x05: ora(cpu, readZeroPage(cpu)); break;
      case 0x15: ora(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0x0d: ora(cpu, readAbsolute(cpu)); break;
      case 0x1d: ora(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0x19: ora(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0x01: ora(cpu, readIndirectX(cpu)); break;
      case 0x11: ora(cpu, readIndirectY(cpu)); break;

      case 0x29: and(cpu, cpu.fetch()); break;
      case 0x25: and(cpu, readZeroPage(cpu)); break;
      case 0x35: and(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0x2d: and(cpu, readAbsolute(cpu)); break;
      case 0x3d: and(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0x39: and(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0x21: and(cpu, readIndirectX(cpu)); break;
      case 0x31: and(cpu, readIndirectY(cpu)); break;

      case 0x49: eor(cpu, cpu.fetch()); break;
      case 0x45: eor(cpu, readZeroPage(cpu)); break;
      case 0x55: eor(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0x4d: eor(cpu, readAbsolute(cpu)); break;
      case 0x5d: eor(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0x59: eor(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0x41: eor(cpu, readIndirectX(cpu)); break;
      case 0x51: eor(cpu, readIndirectY(cpu)); break;

      case 0x69: adc(cpu, cpu.fetch()); break;
      case 0x65: adc(cpu, readZeroPage(cpu)); break;
      case 0x75: adc(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0x6d: adc(cpu, readAbsolute(cpu)); break;
      case 0x7d: adc(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0x79: adc(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0x61: adc(cpu, readIndirectX(cpu)); break;
      case 0x71: adc(cpu, readIndirectY(cpu)); break;

      case 0xe9: sbc(cpu, cpu.fetch()); break;
      case 0xe5: sbc(cpu, readZeroPage(cpu)); break;
      case 0xf5: sbc(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0xed: sbc(cpu, readAbsolute(cpu)); break;
      case 0xfd: sbc(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0xf9: sbc(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0xe1: sbc(cpu, readIndirectX(cpu)); break;
      case 0xf1: sbc(cpu, readIndirectY(cpu)); break;

      case 0xc9: cmp(cpu, cpu.fetch()); break;
      case 0xc5: cmp(cpu, readZeroPage(cpu)); break;
      case 0xd5: cmp(cpu, readZeroPageIndexed(cpu, cpu.x)); break;
      case 0xcd: cmp(cpu, readAbsolute(cpu)); break;
      case 0xdd: cmp(cpu, readAbsoluteIndexed(cpu, cpu.x)); break;
      case 0xd9: cmp(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
      case 0xc1: cmp(cpu, readIndirectX(cpu)); break;
      case 0xd1: cmp(cpu, readIndirectY(cpu)); break;

      case 0xe0: compare(cpu, cpu.x, cpu.fetch()); break;
      case 0xe4: compare(cpu, cpu.x, readZeroPage(cpu)); break;
      case 0xec: compare(cpu, cpu.x, readAbsolute(cpu)); break;

      case 0xc0: compare(cpu, cpu.y, cpu.fetch()); break;
      case 0xc4: compare(cpu, cpu.y, readZeroPage(cpu)); break;
      case 0xcc: compare(cpu, cpu.y, readAbsolute(cpu)); break;

      case 0x24: bit(cpu, readZeroPage(cpu)); break;
      case 0x2c: bit(cpu, readAbsolute(cpu)); break;

      case 0x0a: implied(cpu); cpu.a = shiftLeft(cpu, cpu.a, 0); break;
      case 0x2a: implied(cpu); cpu.a = shiftLeft(cpu, cpu.a, cpu.carry); break;
      case 0x4a: implied(cpu); cpu.a = shiftRight(cpu, cpu.a, 0); break;
      case 0x6a: implied(cpu); cpu.a = shiftRight(cpu, cpu.a, cpu.carry); break;

      case 0x06: asl(cpu, cpu.fetch()); break;
      case 0x16: asl(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0x0e: asl(cpu, absolute(cpu)); break;
      case 0x1e: asl(cpu, absoluteIndexed(cpu, cpu.x)); break;

      case 0x26: rol(cpu, cpu.fetch()); break;
      case 0x36: rol(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0x2e: rol(cpu, absolute(cpu)); break;
      case 0x3e: rol(cpu, absoluteIndexed(cpu, cpu.x)); break;

      case 0x46: lsr(cpu, cpu.fetch()); break;
      case 0x56: lsr(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0x4e: lsr(cpu, absolute(cpu)); break;
      case 0x5e: lsr(cpu, absoluteIndexed(cpu, cpu.x)); break;

      case 0x66: ror(cpu, cpu.fetch()); break;
      case 0x76: ror(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0x6e: ror(cpu, absolute(cpu)); break;
      case 0x7e: ror(cpu, absoluteIndexed(cpu, cpu.x)); break;

      case 0xc6: dec(cpu, cpu.fetch()); break;
      case 0xd6: dec(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0xce: dec(cpu, absolute(cpu)); break;
      case 0xde: dec(cpu, absoluteIndexed(cpu, cpu.x)); break;

      case 0xe6: inc(cpu, cpu.fetch()); break;
      case 0xf6: inc(cpu, zeroPageIndexed(cpu, cpu.x)); break;
      case 0xee: inc(cpu, absolute(cpu)); break;
      case 0xfe: inc(cpu, absoluteIndexed(cpu, cpu.x)); break;

      // INX, DEX, INY, DEY
      case 0xe8: implied(cpu); ldx(cpu, (cpu.x + 1) & 0xff); break;
      case 0xca: implied(cpu); ldx(cpu, (cpu.x - 1) & 0xff); break;
      case 0xc8: implied(cpu); ldy(cpu, (cpu.y + 1) & 0xff); break;
      case 0x88: implied(cpu); ldy(cpu, (cpu.y - 1) & 0xff); break;

      // TAX, TAY, TXA, TYA, TSX, TXS
      case 0xaa: implied(cpu); ldx(cpu, cpu.a); break;
      case 0xa8: implied(cpu); ldy(cpu, cpu.a); break;
      case 0x8a: implied(cpu); lda(cpu, cpu.x); break;
      case 0x98: implied(cpu); lda(cpu, cpu.y); break;
      case 0xba: implied(cpu); ldx(cpu, cpu.s); break;
      case 0x9a: implied(cpu); cpu.s = cpu.x; break;

      // CLC, SEC, CLI, SEI, CLV, CLD, SED, NOP
      case 0x18: implied(cpu); cpu.carry = 0; break;
      case 0x38: implied(cpu); cpu.carry = 1; break;
      case 0x58: implied(cpu); cpu.disableInterrupts(false); break;
      case 0x78: implied(cpu); cpu.disableInterrupts(true); break;
      case 0xb8: implied(cpu); cpu.overflow = 0; break;
      case 0xd8: implied(cpu); cpu.decimal = false; break;
      case 0xf8: implied(cpu); cpu.decimal = true; break;
      case 0xea: implied(cpu); break;

      // PHA, PHP, PLA, PLP
      case 0x48: implied(cpu); cpu.push(cpu.a); break;
      case 0x08: implied(cpu); cpu.push(cpu.status | BREAK); break;
      case 0x68: lda(cpu, cpu.firstPull()); break;
      case 0x28: cpu.status = cpu.firstPull(); break;

      // BPL, BMI, BVC, BVS, BCC, BCS, BNE, BEQ
      case 0x10: cpu.branch((cpu.result & RESULT_NEGATIVE) === 0); break;
      case 0x30: cpu.branch((cpu.result & RESULT_NEGATIVE) !== 0); break;
      case 0x50: cpu.branch(cpu.overflow === 0); break;
      case 0x70: cpu.branch(cpu.overflow !== 0); break;
      case 0x90: cpu.branch(cpu.carry === 0); break;
      case 0xb0: cpu.branch(cpu.carry !== 0); break;
      case 0xd0: cpu.branch((cpu.result & 0xff) !== 0); break;
      case 0xf0: cpu.branch((cpu.result & 0xff) === 0); break;

      case 0x4c: cpu.jmp(); break;
      case 0x6c: cpu.jmpIndirect(); break;
      case 0x20: cpu.jsr(); break;
      case 0x60: cpu.rts(); break;
      case 0x40: cpu.rti(); break;
      case 0x00: cpu.brk(); break;

      default: executeUnofficial(cpu, opcode);
    }
  } while (!cpu.attention);
}
