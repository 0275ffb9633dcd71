import type { Attempt } from "./attempt.ts";
import type { Bench } from "./bench.ts";
import type { Finds, Verdict } from "./finds.ts";
import { hear } from "./hearing.ts";
import type { Opening } from "./opening.ts";
import type { RomRead } from "./rom-use.ts";

/** If these all open alike, the byte does not choose anything. */
const PROBES = [0, 1, 2, 3, 0x08, 0x20, 0x40, 0x81];
const LONGEST_ENTRY = 64;
const PAGE = 0x100;
/** A table may have a few unused entries. */
const MAX_BROKEN_IN_A_ROW = 3;
/** After this many idle values, only the first few of every sixteen are tried: ranges and bit masks begin there. */
const MAX_IDLE_IN_A_ROW = 12;
const RANGE = 16;
const TRIED_OF_A_RANGE = 3;
/** An instruction that reads more often than this is following a tune, not looking one up. */
const MAX_LOOKUPS = 40;

/** Opens the try for a value; null where the value leads to none. */
export type Opener = (value: number) => Opening | null;

/** The first read in which two tries differ, where one instruction makes it in both. */
interface Entry extends RomRead {
  readonly stride: number;
}

function entryOf(opening: Opening, neighbour: Opening): Entry | null {
  const index = opening.reads.findIndex(({ place }, at) => place !== neighbour.reads[at]?.place);
  const [read, other] = [opening.reads[index], neighbour.reads[index]] as (RomRead | undefined)[];
  return read && read.reader === other?.reader
    ? { ...read, stride: Math.abs(read.place - other.place) }
    : null;
}

/**
 * Tries every value of one byte, outward from the one that the game used. Few drivers check a tune's number,
 * and what lies past their table can sound like music. So the sweep finds each value's entry, and ends the
 * table where an entry would lie on bytes that are known to be something else.
 */
export class Sweep {
  /** The tries that were new. */
  readonly found: Attempt[] = [];
  /** Whether the byte was seen to index a table. */
  indexes = false;
  private readonly bench: Bench;
  private readonly finds: Finds;
  private readonly opener: Opener;
  private readonly search: number;
  private readonly openings = new Map<number, Opening | null>();
  private readonly signatures = new Set<number>();

  constructor(bench: Bench, finds: Finds, opener: Opener, search: number) {
    this.bench = bench;
    this.finds = finds;
    this.opener = opener;
    this.search = search;
  }

  /** Equal for sweeps that would find the same. */
  fingerprint(): string {
    return PROBES.map((value) => this.open(value)?.signature).join();
  }

  run(from: number): void {
    const first = this.open(from);
    const probes = [from + 1, from - 1, ...PROBES].map((value) => this.open(value & 0xff));
    if (!first || probes.every((probe) => !probe || probe.signature === first.signature)) return;
    const step = this.stepFrom(first, probes[0]);
    if (step === null) return;
    this.signatures.add(first.signature);
    this.runOneWay(from, first, step);
    this.runOneWay(from, first, -step);
  }

  private open(value: number): Opening | null {
    if (!this.openings.has(value)) this.openings.set(value, this.opener(value));
    return this.openings.get(value) ?? null;
  }

  /** More than 1 where the byte is an offset to entries of several bytes; null where it is half of a pointer. */
  private stepFrom(first: Opening, next: Opening | null): number | null {
    const entry = next && entryOf(first, next);
    if (!entry) return 1;
    if (entry.stride % PAGE === 0) return null;
    if (entry.stride !== 1) return 1;
    const places = new Set(first.reads.map(({ place }) => place));
    let size = 1;
    while (places.has(entry.place + size)) size++;
    if (entry.byPointer) return size === 1 ? 1 : null;
    return size <= LONGEST_ENTRY ? size : 1;
  }

  private runOneWay(from: number, first: Opening, step: number): void {
    const brokenInARow = new Map<number, number>();
    let previous = first;
    let idle = 0;
    for (
      let value = from + step;
      value >= 0 && value <= 0xff && !this.bench.budget.exhausted;
      value += step
    ) {
      if (idle >= MAX_IDLE_IN_A_ROW && value % RANGE >= TRIED_OF_A_RANGE) continue;
      idle++;
      const opening = this.open(value);
      if (!opening || this.signatures.has(opening.signature)) continue;
      this.signatures.add(opening.signature);
      const entry = entryOf(opening, previous);
      previous = opening;
      const broken = entry ? (brokenInARow.get(entry.reader) ?? 0) : 0;
      if (broken >= MAX_BROKEN_IN_A_ROW) continue;
      const listed = entry && entry.stride <= LONGEST_ENTRY ? entry : null;
      if (listed && this.finds.isTaken(listed)) {
        this.indexes = true;
        brokenInARow.set(listed.reader, MAX_BROKEN_IN_A_ROW);
        continue;
      }
      const verdict = opening.survives ? this.judge(opening, listed, value) : "broken";
      if (verdict !== "broken") idle = 0;
      if (entry && verdict !== "silent")
        brokenInARow.set(entry.reader, verdict === "broken" ? broken + 1 : 0);
    }
  }

  private judge({ attempt }: Opening, entry: Entry | null, value: number): Verdict {
    const hearing = hear(this.bench, attempt);
    const isListed = entry !== null && (hearing.use.readerCounts.get(entry.reader) ?? 0) <= MAX_LOOKUPS;
    const find = { attempt, captured: false, order: [this.search, value] } as const;
    const verdict = this.finds.offer(find, hearing, isListed ? "listed" : "guessed");
    if (verdict === "new") {
      this.found.push(attempt);
      this.indexes ||= isListed;
    }
    return verdict;
  }
}
