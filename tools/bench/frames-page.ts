import { loadCartridge, Nes } from "../../apps/library/src/index.ts";
import { consoles, type Race } from "./consoles.ts";
import { interleave } from "./rounds.ts";

/** Runs in a page. Returns each round's seconds, for Cartune and for jsnes. */
export function runRace(race: Race): number[][] {
  return interleave(consoles({ loadCartridge, Nes }, race));
}
