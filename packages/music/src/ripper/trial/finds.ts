import type { Track } from "../../track/track.ts";
import type { Attempt } from "./attempt.ts";
import type { Bench } from "./bench.ts";
import { soundSignature } from "./hearing.ts";
import type { Hearing } from "./hearing.ts";
import type { RomRead, RomUse } from "./rom-use.ts";

/** Tunes that open alike are compared again over each of these. */
const LONGER_FRAMES = [3000, 12_000];
/** The least data that makes a new track, and not an old one at another speed or pitch. */
const MIN_NEW_BYTES = { music: 6, effect: 3 };
/** With fewer reads through pointers than this, a driver's data is in plain tables. */
const MIN_POINTER_READS = 16;
const VARIANT_SHARE = 0.85;
/** A stream may be read a byte or two past its end. */
const MAX_CODE_READ_AS_DATA = 2;

/**
 * How much a try has to prove.
 * - `heard`: the game did this to a silent driver, so whatever it does is right.
 * - `listed`: it has an entry of its own in a table.
 * - `guessed`: most of its data must be new.
 */
export type Standing = "heard" | "listed" | "guessed";
export type Verdict = "new" | "known" | "silent" | "broken";

export interface Find {
  readonly attempt: Attempt;
  readonly kind: Track["kind"];
}

interface Kept {
  readonly attempt: Attempt;
  kind: Track["kind"];
  readonly standing: Standing;
  readonly hearing: Hearing;
  readonly longerSignatures: number[];
}

/** The tracks found so far, and what they have shown about the ROM. */
export class Finds {
  private readonly bench: Bench;
  private readonly code: Uint8Array;
  private readonly readers = new Map<number, number>();
  private readonly entries = new Set<number>();
  private readonly usedCode = new Set<number>();
  private readonly habits = new Set<number>();
  private kept: Kept[] = [];

  /** `code` marks the places of known instructions, and gains the driver's. */
  constructor(bench: Bench, code: Uint8Array) {
    this.bench = bench;
    this.code = code;
  }

  list(): readonly Find[] {
    return this.kept;
  }

  /** Whether the byte is known to be something other than what this instruction reads: a table has ended. */
  isTaken({ place, reader }: RomRead): boolean {
    return this.code[place] === 1 || (this.readers.get(place) ?? reader) !== reader;
  }

  /** Whether a track has come from this entry of a table. */
  hasTrackAt({ place }: RomRead): boolean {
    return this.entries.has(place);
  }

  /** Oddities of what the game itself has played are this driver's habits. */
  excuse({ oddities }: RomUse): void {
    for (const oddity of oddities) this.habits.add(oddity);
  }

  offer(attempt: Attempt, hearing: Hearing, standing: Standing, entry: RomRead | null = null): Verdict {
    const { outcome, kind, use } = hearing;
    if (outcome === "crash" || (standing !== "heard" && this.isWild(use))) return "broken";
    if (outcome === "silence") return "silent";
    const candidate: Kept = { attempt, kind, standing, hearing, longerSignatures: [] };
    if (this.kept.some((other) => isVariant(hearing, other.hearing))) return "known";
    if (!this.isNovel(hearing, standing) || this.kept.some((other) => this.soundAlike(candidate, other)))
      return "known";
    if (entry) this.entries.add(entry.place);
    // Some drivers number each channel of a tune, so a part may be met before the whole.
    this.kept = [...this.kept.filter((other) => !isPartOf(other.hearing.use, use)), candidate];
    for (const { place, reader } of use.reads.values())
      if (!this.readers.has(place)) this.readers.set(place, reader);
    for (const place of use.instructions) {
      this.usedCode.add(place);
      if (place >= 0) this.code[place] = 1;
    }
    return "new";
  }

  /** Lists the tracks of one table together, by their values. Among tunes, a short piece is a tune too. */
  arrange(values: ReadonlyMap<Attempt, number>): void {
    const at = this.kept.findIndex(({ attempt }) => values.has(attempt));
    const table = this.kept.filter(({ attempt }) => values.has(attempt));
    table.sort((a, b) => (values.get(a.attempt) ?? 0) - (values.get(b.attempt) ?? 0));
    if (2 * table.filter(({ kind }) => kind === "music").length >= table.length)
      for (const find of table)
        if (find.hearing.mayBeTune && find.standing !== "guessed") find.kind = "music";
    this.kept = this.kept.filter((find) => !table.includes(find)).toSpliced(at, 0, ...table);
  }

  private isWild({ oddities, reads }: RomUse): boolean {
    if ([...oddities].some((oddity) => !this.habits.has(oddity))) return true;
    const inCode = [...reads.values()].filter(({ place, byPointer }) => byPointer && this.code[place] === 1);
    return inCode.length > MAX_CODE_READ_AS_DATA;
  }

  private isNovel({ use, kind }: Hearing, standing: Standing): boolean {
    if (this.kept.length === 0) return true;
    const all = [...use.reads.values()];
    const throughPointers = all.filter(({ byPointer }) => byPointer);
    const data = throughPointers.length >= MIN_POINTER_READS ? throughPointers : all;
    const isNew = ({ place }: RomRead): boolean => !this.readers.has(place);
    const newBytes = data.filter(isNew).length;
    // A known tune at a higher speed also comes to new data, but only late.
    if (kind === "music" && data.slice(0, data.length / 2).filter(isNew).length < MIN_NEW_BYTES.music)
      return false;
    if (kind === "music") return standing !== "guessed" || newBytes >= data.length / 2;
    // Effects are often written as code, not data.
    const newCode = [...use.instructions].filter((place) => !this.usedCode.has(place)).length;
    return newBytes + newCode >= Math.max(MIN_NEW_BYTES.effect, standing === "guessed" ? data.length / 2 : 0);
  }

  private soundAlike(one: Kept, other: Kept): boolean {
    if (one.hearing.signature !== other.hearing.signature) return false;
    const longer = (find: Kept, round: number): number =>
      (find.longerSignatures[round] ??= soundSignature(this.bench, find.attempt, LONGER_FRAMES[round]));
    return (
      one.hearing.ended || LONGER_FRAMES.every((_, round) => longer(one, round) === longer(other, round))
    );
  }
}

/** The same data made to sound otherwise, as at the speed and pitch of another region. */
function isVariant(one: Hearing, other: Hearing): boolean {
  const streams = ({ use }: Hearing): RomRead[] =>
    [...use.reads.values()].filter(({ byPointer }) => byPointer);
  const [own, known] = [streams(one), streams(other)];
  if (
    one.signature === other.signature ||
    known.length < MIN_POINTER_READS ||
    own.length > 1.5 * known.length
  )
    return false;
  return known.filter(({ place }) => one.use.reads.has(place)).length >= VARIANT_SHARE * known.length;
}

function isPartOf(part: RomUse, whole: RomUse): boolean {
  const streams = [...part.reads.values()].filter(({ byPointer }) => byPointer);
  return streams.length > 0 && [...part.reads.keys()].every((place) => whole.reads.has(place));
}
