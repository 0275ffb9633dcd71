/** The RAM that one thread of the program has touched, in order. An interrupt handler has its own. */
export interface AccessLog {
  readonly addresses: number[];
  /** The value written, or `READ`. */
  readonly values: number[];
  readonly cycles: number[];
}

export const READ = -1;

/** One run of a routine, with all that it called. */
export interface Invocation {
  /** "main" is whatever was running when the watch began. */
  readonly kind: "routine" | "interrupt" | "main";
  readonly address: number;
  /** Of its first byte, which tells it from routines at the same address in other banks. */
  readonly place: number;
  readonly registers: { readonly a: number; readonly x: number; readonly y: number };
  /** The stack pointer as it began. */
  readonly stack: number;
  readonly cycle: number;
  readonly parent: Invocation | null;
  readonly children: Invocation[];
  readonly log: AccessLog;
  /** Its part of the log. */
  readonly from: number;
  to: number;
  endCycle: number;
  returned: boolean;
  // These include the children's.
  toneWrites: number;
  boardWrites: number;
  /** It writes to the PPU or the controllers. */
  isGameCode: boolean;
}

/** Calls `visit` for each invocation, and goes on to its children where that returns true. */
export function walk(invocations: readonly Invocation[], visit: (invocation: Invocation) => boolean): void {
  for (const invocation of invocations) if (visit(invocation)) walk(invocation.children, visit);
}

/** The invocation and those that led to it, the innermost first. */
export function lineage(invocation: Invocation): Invocation[] {
  return [invocation, ...(invocation.parent ? lineage(invocation.parent) : [])];
}

/** It does nothing that needs the rest of the console, so it can be called from outside. */
export function standsAlone({ kind, returned, isGameCode }: Invocation): boolean {
  return kind === "routine" && returned && !isGameCode;
}

export function writtenBy({ log, from, to }: Invocation): Set<number> {
  const written = new Set<number>();
  for (let index = from; index < to; index++)
    if (log.values[index] !== READ) written.add(log.addresses[index]);
  return written;
}

/** The RAM that it reads before writing it. */
export function inputsOf({ log, from, to }: Invocation): Set<number> {
  const inputs = new Set<number>();
  const written = new Set<number>();
  for (let index = from; index < to; index++) {
    const address = log.addresses[index];
    if (log.values[index] !== READ) written.add(address);
    else if (!written.has(address)) inputs.add(address);
  }
  return inputs;
}

export interface RamWrite {
  readonly address: number;
  readonly value: number;
  readonly cycle: number;
}

/** The writes of its own instructions, without its children's. */
export function ownWrites({ log, from, to, children }: Invocation): RamWrite[] {
  const writes: RamWrite[] = [];
  let index = from;
  for (const gap of [...children, { from: to, to }]) {
    for (; index < gap.from; index++) {
      const value = log.values[index];
      if (value !== READ) writes.push({ address: log.addresses[index], value, cycle: log.cycles[index] });
    }
    index = gap.to;
  }
  return writes;
}
