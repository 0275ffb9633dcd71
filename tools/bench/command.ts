import { join } from "node:path";
import { type Contender, wholeProcess } from "./rounds.ts";

/** The built command, timed from the start of its process to the end. */
export function command(...args: readonly string[]): Contender {
  return wholeProcess(process.execPath, [join(import.meta.dirname, "../../dist/node/cartune.js"), ...args]);
}
