import { PAGE_BITS, PAGE_MASK, UNMAPPED, WORK_RAM_SIZE } from "@cartune/core/boards/board-memory";
import type { Machine } from "@cartune/core/machine";

const PPU_START = 0x2000;
const APU_START = 0x4000;
const DMC_START = 0x4010;
const SPRITE_DMA = 0x4014;
const CONTROLLER = 0x4016;
const BOARD_START = 0x4018;

/** Where a byte lies among all memory chips, whatever bank shows it; `UNMAPPED` for a register. */
export function placeOf({ board }: Machine, address: number): number {
  const page = board.cpuReadPages[address >> PAGE_BITS];
  return page === UNMAPPED ? UNMAPPED : page + (address & PAGE_MASK);
}

export function isRom(machine: Machine, address: number): boolean {
  return placeOf(machine, address) >= machine.board.memory.prgRom.start;
}

export function isRam({ board }: Machine, address: number): boolean {
  return board.cpuWritePages[address >> PAGE_BITS] !== UNMAPPED;
}

export function unmirrored(address: number): number {
  return address < PPU_START ? address % WORK_RAM_SIZE : address;
}

/** A register that a game writes to and a sound driver does not. */
export function isGameRegister(address: number): boolean {
  return (address >= PPU_START && address < APU_START) || address === SPRITE_DMA || address === CONTROLLER;
}

export function isBoardRegister(machine: Machine, address: number): boolean {
  return address >= BOARD_START && !isRam(machine, address);
}

/** Of the sound registers, those that only a driver writes. Games also use the DMC's and the last two as timers. */
export function isToneRegister(address: number): boolean {
  return address < DMC_START || address >= BOARD_START;
}
