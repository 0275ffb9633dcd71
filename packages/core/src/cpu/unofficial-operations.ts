import { indexedForWrite } from "./addressing.ts";
import { compare, shiftRight } from "./operations.ts";
import type { CpuRegisters as Cpu } from "./registers.ts";

// The unofficial operations that are more than two documented ones in a row.

export function lax(cpu: Cpu, value: number): void {
  cpu.result = cpu.a = cpu.x = value;
}

export function las(cpu: Cpu, value: number): void {
  lax(cpu, (cpu.s &= value));
}

export function anc(cpu: Cpu, value: number): void {
  cpu.result = cpu.a &= value;
  cpu.carry = cpu.a >> 7;
}

export function arr(cpu: Cpu, value: number): void {
  cpu.a = shiftRight(cpu, cpu.a & value, cpu.carry);
  cpu.carry = (cpu.a >> 6) & 1;
  cpu.overflow = cpu.carry ^ ((cpu.a >> 5) & 1);
}

export function axs(cpu: Cpu, value: number): void {
  compare(cpu, cpu.a & cpu.x, value);
  cpu.x = cpu.result;
}

/**
 * SHA, SHS, SHX and SHY. The value shares a bus with the address's high byte plus one, so the two are ANDed,
 * and on a page crossing the result replaces that byte. A DMA just before the write lets the bus settle.
 */
export function storeAndHigh(cpu: Cpu, base: number, index: number, value: number): void {
  const start = cpu.cycle;
  const address = indexedForWrite(cpu, base, index);
  const wasHalted = cpu.cycle > start + 1;
  const masked = value & ((base >> 8) + 1);
  const crossed = (address ^ base) > 0xff;
  cpu.write(crossed ? (masked << 8) | (address & 0xff) : address, wasHalted ? value : masked);
}
