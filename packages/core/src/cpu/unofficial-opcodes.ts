import { absolute, absoluteIndexed, implied, indirect, indirectX, indirectY } from "./addressing.ts";
import { readAbsolute, readAbsoluteIndexed, readIndirectX, readIndirectY } from "./addressing.ts";
import { readZeroPage, readZeroPageIndexed, zeroPageIndexed } from "./addressing.ts";
import type { Cpu } from "./cpu.ts";
import { adc, and, asl, cmp, dec, eor, inc, lda, lsr, ora, rol, ror, sbc, shiftRight } from "./operations.ts";
import { anc, arr, axs, las, lax, storeAndHigh } from "./unofficial-operations.ts";

export function executeUnofficial(cpu: Cpu, opcode: number): void {
  // prettier-ignore
  switch (opcode) {
    case 0xab: lax(cpu, cpu.fetch()); break;
    case 0xa7: lax(cpu, readZeroPage(cpu)); break;
    case 0xb7: lax(cpu, readZeroPageIndexed(cpu, cpu.y)); break;
    case 0xaf: lax(cpu, readAbsolute(cpu)); break;
    case 0xbf: lax(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;
    case 0xa3: lax(cpu, readIndirectX(cpu)); break;
    case 0xb3: lax(cpu, readIndirectY(cpu)); break;
    case 0xbb: las(cpu, readAbsoluteIndexed(cpu, cpu.y)); break;

    // SAX
    case 0x87: cpu.write(cpu.fetch(), cpu.a & cpu.x); break;
    case 0x97: cpu.write(zeroPageIndexed(cpu, cpu.y), cpu.a & cpu.x); break;
    case 0x8f: cpu.write(absolute(cpu), cpu.a & cpu.x); break;
    case 0x83: cpu.write(indirectX(cpu), cpu.a & cpu.x); break;

    // ANC, ASR, ARR, ANE, AXS, SBC
    case 0x0b: case 0x2b: anc(cpu, cpu.fetch()); break;
    case 0x4b: cpu.a = shiftRight(cpu, cpu.a & cpu.fetch(), 0); break;
    case 0x6b: arr(cpu, cpu.fetch()); break;
    case 0x8b: lda(cpu, cpu.x & cpu.fetch()); break;
    case 0xcb: axs(cpu, cpu.fetch()); break;
    case 0xeb: sbc(cpu, cpu.fetch()); break;

    // SHA, SHA, SHS, SHX, SHY
    case 0x93: storeAndHigh(cpu, indirect(cpu, cpu.fetch()), cpu.y, cpu.a & cpu.x); break;
    case 0x9f: storeAndHigh(cpu, absolute(cpu), cpu.y, cpu.a & cpu.x); break;
    case 0x9b: storeAndHigh(cpu, absolute(cpu), cpu.y, (cpu.s = cpu.a & cpu.x)); break;
    case 0x9e: storeAndHigh(cpu, absolute(cpu), cpu.y, cpu.x); break;
    case 0x9c: storeAndHigh(cpu, absolute(cpu), cpu.x, cpu.y); break;

    // NOPs, which still make their reads
    case 0x1a: case 0x3a: case 0x5a: case 0x7a: case 0xda: case 0xfa: implied(cpu); break;
    case 0x80: case 0x82: case 0x89: case 0xc2: case 0xe2: cpu.fetch(); break;
    case 0x04: case 0x44: case 0x64: readZeroPage(cpu); break;
    case 0x14: case 0x34: case 0x54: case 0x74: case 0xd4: case 0xf4: readZeroPageIndexed(cpu, cpu.x); break;
    case 0x0c: readAbsolute(cpu); break;
    case 0x1c: case 0x3c: case 0x5c: case 0x7c: case 0xdc: case 0xfc: readAbsoluteIndexed(cpu, cpu.x); break;

    case 0x02: case 0x12: case 0x22: case 0x32: case 0x42: case 0x52:
    case 0x62: case 0x72: case 0x92: case 0xb2: case 0xd2: case 0xf2:
      cpu.jam(); break;

    default: modifyThenUse(cpu, opcode, addressToModify(cpu, opcode));
  }
}

/** SLO, RLA, SRE, RRA, DCP and ISC run the two documented operations of their opcode row together. */
function modifyThenUse(cpu: Cpu, opcode: number, address: number): void {
  // prettier-ignore
  switch (opcode & 0xe0) {
    case 0x00: ora(cpu, asl(cpu, address)); break;
    case 0x20: and(cpu, rol(cpu, address)); break;
    case 0x40: eor(cpu, lsr(cpu, address)); break;
    case 0x60: adc(cpu, ror(cpu, address)); break;
    case 0xc0: cmp(cpu, dec(cpu, address)); break;
    default: sbc(cpu, inc(cpu, address));
  }
}

function addressToModify(cpu: Cpu, opcode: number): number {
  // prettier-ignore
  switch (opcode & 0x1f) {
    case 0x03: return indirectX(cpu);
    case 0x07: return cpu.fetch();
    case 0x0f: return absolute(cpu);
    case 0x13: return indirectY(cpu);
    case 0x17: return zeroPageIndexed(cpu, cpu.x);
    case 0x1b: return absoluteIndexed(cpu, cpu.y);
    default: return absoluteIndexed(cpu, cpu.x);
  }
}
