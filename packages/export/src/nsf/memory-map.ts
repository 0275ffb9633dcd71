export const RAM_SIZE = 0x800;
export const RAM_MIRRORS_END = 0x2000;
export const STACK_PAGE = 0x100;
export const CARTRIDGE_RAM_START = 0x6000;
export const ROM_START = 0x8000;
/** An NSF sees its ROM through eight slots of this size. */
export const BANK_SIZE = 0x1000;
export const SLOT_COUNT = 8;
export const MAX_BANKS = 256;
/** The register that picks the first slot's bank; the others follow. */
export const BANK_SELECT = 0x5ff8;

export function slotOf(address: number): number {
  return Math.floor((address - ROM_START) / BANK_SIZE);
}

export function slotStart(slot: number): number {
  return ROM_START + slot * BANK_SIZE;
}
