import { absolute, absoluteIndexed, implied, indirectX, indirectY, zeroPageIndexed } from "./addressing.ts";
import { readAbsolute, readAbsoluteIndexed, readIndirectX, readIndirectY } from "./addressing.ts";
import { readZeroPage, readZeroPageIndexed } from "./addressing.ts";
import type { Cpu } from "./cpu.ts";
import { adc, and, asl, bit, cmp, compare, dec, eor, inc, lda, ldx, ldy, lsr } from "./operations.ts";
import { ora, rol, ror, sbc, shiftLeft, shiftRight } from "./operations.ts";
import { BREAK, RESULT_NEGATIVE } from "./registers.ts";

/** All that follows the fetch of an opcode: an addressing mode and an operation. */
export type Instruction = (cpu: Cpu) => void;

// prettier-ignore
export const OFFICIAL_INSTRUCTIONS: Readonly<Partial<Record<number, Instruction>>> = {
  0xa9: (cpu) => lda(cpu, cpu.fetch()),
  0xa5: (cpu) => lda(cpu, readZeroPage(cpu)),
  0xb5: (cpu) => lda(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0xad: (cpu) => lda(cpu, readAbsolute(cpu)),
  0xbd: (cpu) => lda(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0xb9: (cpu) => lda(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0xa1: (cpu) => lda(cpu, readIndirectX(cpu)),
  0xb1: (cpu) => lda(cpu, readIndirectY(cpu)),

  0xa2: (cpu) => ldx(cpu, cpu.fetch()),
  0xa6: (cpu) => ldx(cpu, readZeroPage(cpu)),
  0xb6: (cpu) => ldx(cpu, readZeroPageIndexed(cpu, cpu.y)),
  0xae: (cpu) => ldx(cpu, readAbsolute(cpu)),
  0xbe: (cpu) => ldx(cpu, readAbsoluteIndexed(cpu, cpu.y)),

  0xa0: (cpu) => ldy(cpu, cpu.fetch()),
  0xa4: (cpu) => ldy(cpu, readZeroPage(cpu)),
  0xb4: (cpu) => ldy(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0xac: (cpu) => ldy(cpu, readAbsolute(cpu)),
  0xbc: (cpu) => ldy(cpu, readAbsoluteIndexed(cpu, cpu.x)),

  0x85: (cpu) => cpu.write(cpu.fetch(), cpu.a),
  0x95: (cpu) => cpu.write(zeroPageIndexed(cpu, cpu.x), cpu.a),
  0x8d: (cpu) => cpu.write(absolute(cpu), cpu.a),
  0x9d: (cpu) => cpu.write(absoluteIndexed(cpu, cpu.x), cpu.a),
  0x99: (cpu) => cpu.write(absoluteIndexed(cpu, cpu.y), cpu.a),
  0x81: (cpu) => cpu.write(indirectX(cpu), cpu.a),
  0x91: (cpu) => cpu.write(indirectY(cpu), cpu.a),

  0x86: (cpu) => cpu.write(cpu.fetch(), cpu.x),
  0x96: (cpu) => cpu.write(zeroPageIndexed(cpu, cpu.y), cpu.x),
  0x8e: (cpu) => cpu.write(absolute(cpu), cpu.x),

  0x84: (cpu) => cpu.write(cpu.fetch(), cpu.y),
  0x94: (cpu) => cpu.write(zeroPageIndexed(cpu, cpu.x), cpu.y),
  0x8c: (cpu) => cpu.write(absolute(cpu), cpu.y),

  0x09: (cpu) => ora(cpu, cpu.fetch()),
  0x05: (cpu) => ora(cpu, readZeroPage(cpu)),
  0x15: (cpu) => ora(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0x0d: (cpu) => ora(cpu, readAbsolute(cpu)),
  0x1d: (cpu) => ora(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0x19: (cpu) => ora(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0x01: (cpu) => ora(cpu, readIndirectX(cpu)),
  0x11: (cpu) => ora(cpu, readIndirectY(cpu)),

  0x29: (cpu) => and(cpu, cpu.fetch()),
  0x25: (cpu) => and(cpu, readZeroPage(cpu)),
  0x35: (cpu) => and(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0x2d: (cpu) => and(cpu, readAbsolute(cpu)),
  0x3d: (cpu) => and(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0x39: (cpu) => and(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0x21: (cpu) => and(cpu, readIndirectX(cpu)),
  0x31: (cpu) => and(cpu, readIndirectY(cpu)),

  0x49: (cpu) => eor(cpu, cpu.fetch()),
  0x45: (cpu) => eor(cpu, readZeroPage(cpu)),
  0x55: (cpu) => eor(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0x4d: (cpu) => eor(cpu, readAbsolute(cpu)),
  0x5d: (cpu) => eor(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0x59: (cpu) => eor(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0x41: (cpu) => eor(cpu, readIndirectX(cpu)),
  0x51: (cpu) => eor(cpu, readIndirectY(cpu)),

  0x69: (cpu) => adc(cpu, cpu.fetch()),
  0x65: (cpu) => adc(cpu, readZeroPage(cpu)),
  0x75: (cpu) => adc(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0x6d: (cpu) => adc(cpu, readAbsolute(cpu)),
  0x7d: (cpu) => adc(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0x79: (cpu) => adc(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0x61: (cpu) => adc(cpu, readIndirectX(cpu)),
  0x71: (cpu) => adc(cpu, readIndirectY(cpu)),

  0xe9: (cpu) => sbc(cpu, cpu.fetch()),
  0xe5: (cpu) => sbc(cpu, readZeroPage(cpu)),
  0xf5: (cpu) => sbc(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0xed: (cpu) => sbc(cpu, readAbsolute(cpu)),
  0xfd: (cpu) => sbc(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0xf9: (cpu) => sbc(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0xe1: (cpu) => sbc(cpu, readIndirectX(cpu)),
  0xf1: (cpu) => sbc(cpu, readIndirectY(cpu)),

  0xc9: (cpu) => cmp(cpu, cpu.fetch()),
  0xc5: (cpu) => cmp(cpu, readZeroPage(cpu)),
  0xd5: (cpu) => cmp(cpu, readZeroPageIndexed(cpu, cpu.x)),
  0xcd: (cpu) => cmp(cpu, readAbsolute(cpu)),
  0xdd: (cpu) => cmp(cpu, readAbsoluteIndexed(cpu, cpu.x)),
  0xd9: (cpu) => cmp(cpu, readAbsoluteIndexed(cpu, cpu.y)),
  0xc1: (cpu) => cmp(cpu, readIndirectX(cpu)),
  0xd1: (cpu) => cmp(cpu, readIndirectY(cpu)),

  0xe0: (cpu) => compare(cpu, cpu.x, cpu.fetch()),
  0xe4: (cpu) => compare(cpu, cpu.x, readZeroPage(cpu)),
  0xec: (cpu) => compare(cpu, cpu.x, readAbsolute(cpu)),

  0xc0: (cpu) => compare(cpu, cpu.y, cpu.fetch()),
  0xc4: (cpu) => compare(cpu, cpu.y, readZeroPage(cpu)),
  0xcc: (cpu) => compare(cpu, cpu.y, readAbsolute(cpu)),

  0x24: (cpu) => bit(cpu, readZeroPage(cpu)),
  0x2c: (cpu) => bit(cpu, readAbsolute(cpu)),

  0x0a: (cpu) => { implied(cpu); cpu.a = shiftLeft(cpu, cpu.a, 0); },
  0x2a: (cpu) => { implied(cpu); cpu.a = shiftLeft(cpu, cpu.a, cpu.carry); },
  0x4a: (cpu) => { implied(cpu); cpu.a = shiftRight(cpu, cpu.a, 0); },
  0x6a: (cpu) => { implied(cpu); cpu.a = shiftRight(cpu, cpu.a, cpu.carry); },

  0x06: (cpu) => asl(cpu, cpu.fetch()),
  0x16: (cpu) => asl(cpu, zeroPageIndexed(cpu, cpu.x)),
  0x0e: (cpu) => asl(cpu, absolute(cpu)),
  0x1e: (cpu) => asl(cpu, absoluteIndexed(cpu, cpu.x)),

  0x26: (cpu) => rol(cpu, cpu.fetch()),
  0x36: (cpu) => rol(cpu, zeroPageIndexed(cpu, cpu.x)),
  0x2e: (cpu) => rol(cpu, absolute(cpu)),
  0x3e: (cpu) => rol(cpu, absoluteIndexed(cpu, cpu.x)),

  0x46: (cpu) => lsr(cpu, cpu.fetch()),
  0x56: (cpu) => lsr(cpu, zeroPageIndexed(cpu, cpu.x)),
  0x4e: (cpu) => lsr(cpu, absolute(cpu)),
  0x5e: (cpu) => lsr(cpu, absoluteIndexed(cpu, cpu.x)),

  0x66: (cpu) => ror(cpu, cpu.fetch()),
  0x76: (cpu) => ror(cpu, zeroPageIndexed(cpu, cpu.x)),
  0x6e: (cpu) => ror(cpu, absolute(cpu)),
  0x7e: (cpu) => ror(cpu, absoluteIndexed(cpu, cpu.x)),

  0xc6: (cpu) => dec(cpu, cpu.fetch()),
  0xd6: (cpu) => dec(cpu, zeroPageIndexed(cpu, cpu.x)),
  0xce: (cpu) => dec(cpu, absolute(cpu)),
  0xde: (cpu) => dec(cpu, absoluteIndexed(cpu, cpu.x)),

  0xe6: (cpu) => inc(cpu, cpu.fetch()),
  0xf6: (cpu) => inc(cpu, zeroPageIndexed(cpu, cpu.x)),
  0xee: (cpu) => inc(cpu, absolute(cpu)),
  0xfe: (cpu) => inc(cpu, absoluteIndexed(cpu, cpu.x)),

  // INX, DEX, INY, DEY
  0xe8: (cpu) => { implied(cpu); ldx(cpu, (cpu.x + 1) & 0xff); },
  0xca: (cpu) => { implied(cpu); ldx(cpu, (cpu.x - 1) & 0xff); },
  0xc8: (cpu) => { implied(cpu); ldy(cpu, (cpu.y + 1) & 0xff); },
  0x88: (cpu) => { implied(cpu); ldy(cpu, (cpu.y - 1) & 0xff); },

  // TAX, TAY, TXA, TYA, TSX, TXS
  0xaa: (cpu) => { implied(cpu); ldx(cpu, cpu.a); },
  0xa8: (cpu) => { implied(cpu); ldy(cpu, cpu.a); },
  0x8a: (cpu) => { implied(cpu); lda(cpu, cpu.x); },
  0x98: (cpu) => { implied(cpu); lda(cpu, cpu.y); },
  0xba: (cpu) => { implied(cpu); ldx(cpu, cpu.s); },
  0x9a: (cpu) => { implied(cpu); cpu.s = cpu.x; },

  // CLC, SEC, CLI, SEI, CLV, CLD, SED, NOP
  0x18: (cpu) => { implied(cpu); cpu.carry = 0; },
  0x38: (cpu) => { implied(cpu); cpu.carry = 1; },
  0x58: (cpu) => { implied(cpu); cpu.disableInterrupts(false); },
  0x78: (cpu) => { implied(cpu); cpu.disableInterrupts(true); },
  0xb8: (cpu) => { implied(cpu); cpu.overflow = 0; },
  0xd8: (cpu) => { implied(cpu); cpu.decimal = false; },
  0xf8: (cpu) => { implied(cpu); cpu.decimal = true; },
  0xea: (cpu) => implied(cpu),

  // PHA, PHP, PLA, PLP
  0x48: (cpu) => { implied(cpu); cpu.push(cpu.a); },
  0x08: (cpu) => { implied(cpu); cpu.push(cpu.status | BREAK); },
  0x68: (cpu) => lda(cpu, cpu.firstPull()),
  0x28: (cpu) => { cpu.status = cpu.firstPull(); },

  // BPL, BMI, BVC, BVS, BCC, BCS, BNE, BEQ
  0x10: (cpu) => cpu.branch((cpu.result & RESULT_NEGATIVE) === 0),
  0x30: (cpu) => cpu.branch((cpu.result & RESULT_NEGATIVE) !== 0),
  0x50: (cpu) => cpu.branch(cpu.overflow === 0),
  0x70: (cpu) => cpu.branch(cpu.overflow !== 0),
  0x90: (cpu) => cpu.branch(cpu.carry === 0),
  0xb0: (cpu) => cpu.branch(cpu.carry !== 0),
  0xd0: (cpu) => cpu.branch((cpu.result & 0xff) !== 0),
  0xf0: (cpu) => cpu.branch((cpu.result & 0xff) === 0),

  0x4c: (cpu) => cpu.jmp(),
  0x6c: (cpu) => cpu.jmpIndirect(),
  0x20: (cpu) => cpu.jsr(),
  0x60: (cpu) => cpu.rts(),
  0x40: (cpu) => cpu.rti(),
  0x00: (cpu) => cpu.brk(),
};
