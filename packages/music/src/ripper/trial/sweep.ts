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
const MAX_VAIN_HEARINGS = 12;
/** An instruction that reads more often than this is following a tune, not looking one up. */
const MAX_LOOKUPS = 40;

/** Opens the try for a value; null where the value leads to none. */
export type Opener = (value: number) => Opening | null;

/** What a byte does to a try: it indexes a table, changes it in some other way, or is of no use. */
export type Role = "index" | "choice" | "none";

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
    if (own) this.step = stepOf(own, first);
    if ([own, ...PROBES.map((value) => this.entryAt(value, 1))].some(isInTable)) this.role = "index";
    else if (probes.some((probe) => probe?.survives && probe.signature !== first.signature))
      this.role = "choice";
  }

  /** Returns the tries that were new, with their values. An untrusted table may be one of speeds or tunings. */
  run(trustsTables: boolean): ReadonlyMap<Attempt, number> {
    this.trustsTables = trustsTables;
    const first = this.open(this.from);
    if (first) {
      this.signatures.add(first.signature);
      // Downward first: the data of the first tunes often lies just past the table, and shows its end.
      this.runOneWay(first, -this.step);
      this.runOneWay(first, this.step);
    }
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

  private runOneWay(first: Opening, step: number): void {
    const brokenInARow = new Map<number, number>();
    let previous = first;
    let [idle, vain] = [0, 0];
    for (let value = this.from + step; value >= 0 && value <= 0xff; value += step) {
      if (this.bench.budget.exhausted) return;
      if (idle >= MAX_IDLE_IN_A_ROW && value % RANGE >= TRIED_OF_A_RANGE) continue;
      idle++;
      const opening = this.open(value);
      if (!opening || this.signatures.has(opening.signature)) continue;
      const entry = entryOf(opening, previous);
      const listed = isInTable(entry) ? entry : null;
      const broken = entry ? (brokenInARow.get(entry.reader) ?? 0) : 0;
      previous = opening;
      if (broken >= MAX_BROKEN_IN_A_ROW || (!listed && vain >= MAX_VAIN_HEARINGS)) continue;
      if (listed && this.finds.isTaken(listed)) {
        brokenInARow.set(listed.reader, MAX_BROKEN_IN_A_ROW);
        continue;
      }
      this.signatures.add(opening.signature);
      const verdict = opening.survives ? this.judge(opening, listed) : "broken";
      if (verdict === "new") this.found.set(opening.attempt, value);
      if (verdict !== "broken") idle = 0;
      vain = verdict === "new" ? 0 : vain + 1;
      if (entry && verdict !== "silent")
        brokenInARow.set(entry.reader, verdict === "broken" ? broken + 1 : 0);
    }
  }

  private judge({ attempt }: Opening, entry: Entry | null): Verdict {
    const hearing = hear(this.bench, attempt);
    const isListed =
      this.trustsTables && entry !== null && (hearing.use.readerCounts.get(entry.reader) ?? 0) <= MAX_LOOKUPS;
    return this.finds.offer(attempt, hearing, isListed ? "listed" : "guessed");
  }
}
