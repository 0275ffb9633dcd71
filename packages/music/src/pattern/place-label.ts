import { hexDigits } from "@cartune/core/hex";
import type { Place } from "../score/score.ts";

/** A bank and an address in hexadecimal: `06:8A40`. */
export function placeLabel({ bank, address }: Place): string {
  return `${hexDigits(bank)}:${hexDigits(address, 4)}`;
}
