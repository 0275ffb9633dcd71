import { CartuneError } from "@cartune/core/error";
import { concatBytes, sameBytes } from "../byte-sink.ts";
import type { Code } from "./assembler.ts";
import { BANK_SIZE, MAX_BANKS, slotOf, slotStart } from "./memory-map.ts";

/** The banks of an NSF under construction. */
export class BankPool {
  private readonly banks: { readonly bytes: Uint8Array; readonly slot?: number }[] = [];

  get size(): number {
    return this.banks.length;
  }

  /** Adds a bank whose bytes the caller may still change, and returns its number. */
  add(bytes: Uint8Array, slot?: number): number {
    if (this.banks.length === MAX_BANKS)
      throw new CartuneError(
        "These tracks need more than the 1 MiB that an NSF holds. Export fewer at a time.",
      );
    return this.banks.push({ bytes, slot }) - 1;
  }

  /** The number of a bank with these bytes that is shown in this slot only. */
  share(bytes: Uint8Array, slot: number): number {
    const known = this.banks.findIndex((bank) => bank.slot === slot && sameBytes(bank.bytes, bytes));
    return known >= 0 ? known : this.add(bytes.slice(), slot);
  }

  /** All the banks, with the code laid over each one that was shared for its addresses. */
  finish(code: Code): Uint8Array {
    const data = concatBytes(this.banks.map(({ bytes }) => bytes));
    this.banks.forEach(({ slot }, number) => {
      if (slot === undefined || !slotsOf(code).includes(slot)) return;
      const offset = code.origin - slotStart(slot);
      data.set(
        code.bytes.subarray(Math.max(0, -offset), BANK_SIZE - offset),
        number * BANK_SIZE + Math.max(0, offset),
      );
    });
    return data;
  }
}

export function slotsOf({ origin, bytes }: Pick<Code, "origin" | "bytes">): number[] {
  const first = slotOf(origin);
  return Array.from({ length: slotOf(origin + bytes.length - 1) - first + 1 }, (_, index) => first + index);
}
