import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { type Contender, timed } from "./rounds.ts";

/** Without Node's own settings: with `NODE_EXTRA_CA_CERTS`, for one, every start of Node parses certificates. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** Timed from the start of the process to its end. */
export function wholeProcess(program: string, args: readonly string[]): Contender {
  return () => timed(() => execFileSync(program, args, { stdio: "pipe", env }));
}

/** The built command. */
export function command(...args: readonly string[]): Contender {
  return wholeProcess(process.execPath, [join(import.meta.dirname, "../../dist/node/cartune.js"), ...args]);
}
