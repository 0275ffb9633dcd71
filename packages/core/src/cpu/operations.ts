import { readToModify } from "./addressing.ts";
import type { CpuRegisters as Cpu } from "./registers.ts";

// The documented operations on data, by their mnemonics. The 2A03 has no decimal mode.

export function lda(cpu: Cpu, value: number): void {
  cpu.result = cpu.a = value;
}

export function ldx(cpu: Cpu, value: number): void {
  cpu.result = cpu.x = value;
}

export function ldy(cpu: Cpu, value: number): void {
  cpu.result = cpu.y = value;
}

export function ora(cpu: Cpu, value: number): void {
  cpu.result = cpu.a |= value;
}

export function and(cpu: Cpu, value: number): void {
  cpu.result = cpu.a &= value;
}

export function eor(cpu: Cpu, value: number): void {
  cpu.result = cpu.a ^= value;
}

export function adc(cpu: Cpu, value: number): void {
  const sum = cpu.a + value + cpu.carry;
  cpu.overflow = (((cpu.a ^ sum) & (value ^ sum)) >> 7) & 1;
  cpu.carry = sum >> 8;
  cpu.result = cpu.a = sum & 0xff;
}

export function sbc(cpu: Cpu, value: number): void {
  adc(cpu, value ^ 0xff);
}

export function compare(cpu: Cpu, register: number, value: number): void {
  const difference = register + 0x100 - value;
  cpu.carry = difference >> 8;
  cpu.result = difference & 0xff;
}

export function cmp(cpu: Cpu, value: number): void {
  compare(cpu, cpu.a, value);
}

export function bit(cpu: Cpu, value: number): void {
  cpu.overflow = (value >> 6) & 1;
  cpu.result = ((value & 0x80) << 1) | (value & cpu.a);
}

export function shiftLeft(cpu: Cpu, value: number, carryIn: number): number {
  cpu.carry = value >> 7;
  return (cpu.result = ((value << 1) & 0xff) | carryIn);
}

export function shiftRight(cpu: Cpu, value: number, carryIn: number): number {
  cpu.carry = value & 1;
  return (cpu.result = (value >> 1) | (carryIn << 7));
}

// The read-modify-write operations return what they wrote, which the unofficial ones go on to use.

function writeBack(cpu: Cpu, address: number, value: number): number {
  cpu.write(address, value);
  return (cpu.result = value);
}

export function asl(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, shiftLeft(cpu, readToModify(cpu, address), 0));
}

export function rol(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, shiftLeft(cpu, readToModify(cpu, address), cpu.carry));
}

export function lsr(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, shiftRight(cpu, readToModify(cpu, address), 0));
}

export function ror(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, shiftRight(cpu, readToModify(cpu, address), cpu.carry));
}

export function inc(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, (readToModify(cpu, address) + 1) & 0xff);
}

export function dec(cpu: Cpu, address: number): number {
  return writeBack(cpu, address, (readToModify(cpu, address) - 1) & 0xff);
}
