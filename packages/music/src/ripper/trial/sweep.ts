import type { Attempt } from "./attempt.ts";
import type { Bench } from "./bench.ts";
import { entryOf, isInTable, isPartOfAddress, stepOf } from "./entry.ts";
import type { Entry } from "./entry.ts";
import type { Finds, Verdict } from "./finds.ts";
import { hear } from "./hearing.ts";
import type { Opening } from "./opening.ts";

/** Each is tried with the value after it, to see what the byte does. */
const PROBES = [0, 1, 2, 0x81];
/** A table may have a few unused entries. */
const MAX_BROKEN_IN_A_ROW = 3;
/** After this many idle values, only the first few of every sixteen are tried: ranges and bit masks begin there. */
const MAX_IDLE_IN_A_ROW = 12;
const RANGE = 16;
const TRIED_OF_A_RANGE = 3;
/** A byte that has brought nothing in this many hearings sets a volume or a speed. */
const MAX_VAIN_HEARINGS = { guessed: 12, listed: 128 };
/** An instruction that reads more often than this is following a tune, not looking one up. */
const MAX_LOOKUPS = 40;

/** Opens the try for a value; null where the value leads to none. */
export type Opener = (value: number) => Opening | null;

/** What a byte does to a try: it indexes a table, does so for other values than its own, or has some other effect. */
export type Role = "index" | "command" | "choice" | "none";

/** What a run of values has shown so far. Tables go by the instruction that reads them. */
class Pass {
  /** Values since the last that led to something of its own. */
  idle = 0;
  /** Hearings since the last that was new. */
  vain = 0;
  private readonly brokenInARow = new Map<number, number>();

  hasEnded(table: number): boolean {
    return (this.brokenInARow.get(table) ?? 0) >= MAX_BROKEN_IN_A_ROW;
  }

  end(table: number): void {
    this.brokenInARow.set(table, MAX_BROKEN_IN_A_ROW);
  }

  note(verdict: Verdict, entry: Entry | null): void {
    if (verdict !== "broken") this.idle = 0;
    this.vain = verdict === "new" ? 0 : this.vain + 1;
    if (!entry || verdict === "silent") return;
    this.brokenInARow.set(
      entry.reader,
      verdict === "broken" ? (this.brokenInARow.get(entry.reader) ?? 0) + 1 : 0,
    );
  }
}

/**
 * Tries every value of one byte, outward from the one that the game used. Few drivers check a tune's number,
 * and what lies past their table can sound like music. So the sweep finds each value's entry, and ends the
 * table where an entry would lie on bytes that are known to be something else.
 */
export class Sweep {
  readonly role: Role = "none";
  /** Equal for sweeps that would find the same. */
  readonly fingerprint: string;
  private readonly bench: Bench;
  private readonly finds: Finds;
  private readonly opener: Opener;
  private readonly from: number;
  private readonly step: number = 1;
  /** The instruction that reads the entry of the game's own value. */
  private readonly table: number | null = null;
  private trustsTables = true;
  private readonly openings = new Map<number, Opening | null>();
  private readonly signatures = new Set<number>();
  private readonly found = new Map<Attempt, number>();

  constructor(bench: Bench, finds: Finds, opener: Opener, from: number) {
    this.bench = bench;
    this.finds = finds;
    this.opener = opener;
    this.from = from;
    const probes = PROBES.flatMap((value) => [this.open(value), this.open(value + 1)]);
    this.fingerprint = probes.map((probe) => probe?.signature).join();
    const first = this.open(from);
    if (!first) return;
    const own = this.entryAt(from, 1) ?? this.entryAt(from, -1);
    if (own && isPartOfAddress(own, from)) return;
    if (own) [this.step, this.table] = [stepOf(own, first), own.reader];
    if (isInTable(own)) this.role = "index";
    else if (PROBES.some((value) => isInTable(this.entryAt(value, 1)))) this.role = "command";
    else if (probes.some((probe) => probe?.survives && probe.signature !== first.signature))
      this.role = "choice";
  }

  /** Returns the tries that were new, with their values. */
  run(trustsTables: boolean): ReadonlyMap<Attempt, number> {
    this.trustsTables = trustsTables;
    const { from, step } = this;
    const first = this.open(from);
    if (first) this.signatures.add(first.signature);
    // Downward first: the data of the first tunes often lies just past the table, and shows its end.
    const below = new Pass();
    let lowest = from;
    while (lowest >= step && this.staysInTable(lowest - step, below)) lowest -= step;
    // Any other table is entered at its beginning.
    for (let value = from % step; value < lowest; value += step) this.visit(value, step, below);
    const above = new Pass();
    for (let value = from + step; value <= 0xff; value += step) this.visit(value, step, above);
    return this.found;
  }

  private open(value: number): Opening | null {
    if (!this.openings.has(value)) this.openings.set(value, this.opener(value));
    return this.openings.get(value) ?? null;
  }

  private entryAt(value: number, direction: number): Entry | null {
    const [opening, neighbour] = [this.open(value), this.open((value + direction) & 0xff)];
    return opening && neighbour && entryOf(opening, neighbour);
  }

  private staysInTable(value: number, pass: Pass): boolean {
    const { table, step } = this;
    const entry = this.entryAt(value, step) ?? this.entryAt(value, -step);
    if (table === null || (entry && entry.reader !== table) || pass.hasEnded(table)) return false;
    this.visit(value, -step, pass);
    return pass.idle < MAX_IDLE_IN_A_ROW;
  }

  private visit(value: number, step: number, pass: Pass): void {
    if (this.bench.budget.exhausted || (pass.idle >= MAX_IDLE_IN_A_ROW && value % RANGE >= TRIED_OF_A_RANGE))
      return;
    pass.idle++;
    const opening = this.open(value);
    if (!opening || this.signatures.has(opening.signature)) return;
    const behind = this.entryAt(value, -step);
    const entry = isInTable(behind) ? behind : (this.entryAt(value, step) ?? behind);
    const listed = isInTable(entry) ? entry : null;
    if (
      (entry && pass.hasEnded(entry.reader)) ||
      pass.vain >= MAX_VAIN_HEARINGS[listed ? "listed" : "guessed"]
    )
      return;
    if (listed && this.finds.isTaken(listed)) return pass.end(listed.reader);
    this.signatures.add(opening.signature);
    const verdict = this.judge(opening, listed);
    if (verdict === "new") this.found.set(opening.attempt, value);
    pass.note(verdict, entry);
  }

  private judge({ attempt, survives }: Opening, entry: Entry | null): Verdict {
    if (!survives) return "broken";
    if (entry && this.finds.hasTrackAt(entry)) return "known";
    const hearing = hear(this.bench, attempt);
    const isListed =
      this.trustsTables && entry !== null && (hearing.use.readerCounts.get(entry.reader) ?? 0) <= MAX_LOOKUPS;
    return this.finds.offer(attempt, hearing, isListed ? "listed" : "guessed", entry);
  }
}
