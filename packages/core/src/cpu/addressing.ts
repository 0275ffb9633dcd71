import type { CpuRegisters as Cpu } from "./registers.ts";

// Each mode spends the cycles that lead up to the operand, dummy reads included, and returns its address.

/** The second cycle of a one-byte instruction reads the next opcode and drops it. */
export function implied(cpu: Cpu): void {
  cpu.read(cpu.pc);
}

export function zeroPageIndexed(cpu: Cpu, index: number): number {
  const base = cpu.fetch();
  cpu.readRam(base);
  return (base + index) & 0xff;
}

export function absolute(cpu: Cpu): number {
  return cpu.fetch() | (cpu.fetch() << 8);
}

/** The address that a pointer in zero page holds. */
export function indirect(cpu: Cpu, pointer: number): number {
  return cpu.readRam(pointer) | (cpu.readRam((pointer + 1) & 0xff) << 8);
}

/** (zp,X) */
export function indirectX(cpu: Cpu): number {
  return indirect(cpu, zeroPageIndexed(cpu, cpu.x));
}

/** A write cannot be taken back, so it always reads first, before the carry reaches the high byte. */
export function indexedForWrite(cpu: Cpu, base: number, index: number): number {
  const address = (base + index) & 0xffff;
  cpu.read((base & 0xff00) | (address & 0xff));
  return address;
}

/** abs,X and abs,Y for writes */
export function absoluteIndexed(cpu: Cpu, index: number): number {
  return indexedForWrite(cpu, absolute(cpu), index);
}

/** (zp),Y for writes */
export function indirectY(cpu: Cpu): number {
  return indexedForWrite(cpu, indirect(cpu, cpu.fetch()), cpu.y);
}

// The reading modes return the operand itself.

/** A read tries the uncarried address, and reads again only if that was the wrong page. */
function readIndexed(cpu: Cpu, base: number, index: number): number {
  const address = (base + index) & 0xffff;
  if ((address ^ base) > 0xff) cpu.read((base & 0xff00) | (address & 0xff));
  return cpu.read(address);
}

export function readZeroPage(cpu: Cpu): number {
  return cpu.readRam(cpu.fetch());
}

export function readZeroPageIndexed(cpu: Cpu, index: number): number {
  return cpu.readRam(zeroPageIndexed(cpu, index));
}

export function readAbsolute(cpu: Cpu): number {
  return cpu.read(absolute(cpu));
}

export function readAbsoluteIndexed(cpu: Cpu, index: number): number {
  return readIndexed(cpu, absolute(cpu), index);
}

export function readIndirectX(cpu: Cpu): number {
  return cpu.read(indirectX(cpu));
}

export function readIndirectY(cpu: Cpu): number {
  return readIndexed(cpu, indirect(cpu, cpu.fetch()), cpu.y);
}

/** Reads an operand and writes it back unchanged, as the CPU does while it works out the new value. */
export function readToModify(cpu: Cpu, address: number): number {
  const value = cpu.read(address);
  cpu.write(address, value);
  return value;
}
