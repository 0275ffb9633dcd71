import { PAGE_SIZE } from "./board-memory.ts";
import { Board } from "./board.ts";

/** A board with a mapper chip, and the bank layouts that most such chips share. */
export abstract class AsicBoard extends Board {
  /** Three 8 KiB banks, then the last one. */
  protected mapPrgBanks(banks: Uint8Array): void {
    for (let slot = 0; slot < 3; slot++) this.mapPrg(0x8000 + slot * 0x2000, 8, banks[slot]);
    this.mapPrg(0xe000, 8, -1);
  }

  /** Two 8 KiB banks, then the last two. Swapping exchanges $8000 and $C000. */
  protected mapSwappablePrgBanks(banks: Uint8Array, swapped: boolean): void {
    this.mapPrg(swapped ? 0xc000 : 0x8000, 8, banks[0]);
    this.mapPrg(0xa000, 8, banks[1]);
    this.mapPrg(swapped ? 0x8000 : 0xc000, 8, -2);
    this.mapPrg(0xe000, 8, -1);
  }

  /** Eight 1 KiB banks. */
  protected mapChrBanks(banks: Uint8Array): void {
    for (let slot = 0; slot < 8; slot++) this.mapChr(slot * PAGE_SIZE, 1, banks[slot]);
  }

  /** Takes a nametable from CHR memory. */
  protected mapChrNametable(slot: number, bank: number): void {
    this.mapChr(0x2000 + slot * PAGE_SIZE, 1, bank);
    this.mapChr(0x3000 + slot * PAGE_SIZE, 1, bank);
  }
}
