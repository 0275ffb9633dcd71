import { PERIOD_MASK } from "../performance/registers.ts";
import { isInBank, listPointerAddress, splitPointer, TUNE_CHANNELS, TUNE_SIZE } from "./layout.ts";
import type { Build, SplitTable } from "./layout.ts";

/** How many entries each table has. The format stores no counts. */
export interface TableSizes {
  readonly tunes: number;
  readonly periods: number;
  readonly volumeEnvelopes: number;
  readonly pitchEnvelopes: number;
  readonly effects: number;
  readonly effectEnvelopes: number;
}

/** The driver's 8-bit indices reach no further. */
const INDEX_RANGE = 256;
/** This many bad entries in a row lie past the table, unless good ones then fill it exactly. */
const BAD_ENTRY_RUN = 3;

export function tableStarts({ tables }: Build): number[] {
  const { tunes, periods, volumeEnvelopes, pitchEnvelopes, effects } = tables;
  const splits = [volumeEnvelopes, pitchEnvelopes].flatMap(({ low, high }) => [low, high]);
  return [tunes, periods, ...splits, ...(effects ? [effects.list, effects.envelopes] : [])];
}

/**
 * A table ends where another begins or where the data that it points at does. Failing that, it ends
 * at its last good entry. `targetsOf` gives what a good entry points at, and null for a bad one.
 */
function countEntries(
  build: Build,
  start: number,
  entrySize: number,
  targetsOf: (index: number) => number[] | null,
): number {
  let end = Math.min(build.bank.end, ...tableStarts(build).filter((other) => other > start));
  let good = 0;
  let goodBeforeGap: number | undefined;
  for (let index = 0; index < Math.floor(INDEX_RANGE / entrySize); index++) {
    const entry = start + index * entrySize;
    if (index - good >= BAD_ENTRY_RUN) goodBeforeGap ??= good;
    else if (entry === end) return index;
    if (entry + entrySize > end) break;
    const targets = targetsOf(index);
    if (!targets) continue;
    good = index + 1;
    // What lies past a gap may be other data, so it has no say in where the table ends.
    if (goodBeforeGap === undefined || goodBeforeGap === 0)
      end = Math.min(end, ...targets.filter((target) => target >= entry + entrySize));
  }
  return goodBeforeGap ?? good;
}

function countTunes(build: Build): number {
  const { memory, tables } = build;
  const isList = (address: number): boolean =>
    isInBank(build, address) && isInBank(build, memory.word(address));
  return countEntries(build, tables.tunes, TUNE_SIZE, (index) => {
    const lists = Array.from({ length: TUNE_CHANNELS }, (_, channel) =>
      memory.word(listPointerAddress(tables.tunes + index * TUNE_SIZE, channel)),
    ).filter(isList);
    return lists.length >= TUNE_CHANNELS / 2 ? [...lists, ...lists.map((list) => memory.word(list))] : null;
  });
}

function countPeriods({ memory, tables }: Build): number {
  const isPeriod = (word: number): boolean => word > 0 && word <= PERIOD_MASK;
  let count = 0;
  while (count < INDEX_RANGE / 2 && isPeriod(memory.word(tables.periods + 2 * count))) count++;
  return count;
}

export function measureTables(build: Build): TableSizes {
  const { memory, tables, titles } = build;
  const pointer = (address: number): number[] | null => (isInBank(build, address) ? [address] : null);
  const countWords = (table: number): number =>
    countEntries(build, table, 2, (index) => pointer(memory.word(table + 2 * index)));
  const countSplit = (table: SplitTable): number =>
    countEntries(build, Math.min(table.low, table.high), 1, (index) =>
      pointer(splitPointer(build, table, index)),
    );
  const stated = (names: readonly string[] | undefined, entrySize: number): number | undefined =>
    names && Math.min(names.length, Math.floor(INDEX_RANGE / entrySize));
  return {
    tunes: stated(titles?.tunes, TUNE_SIZE) ?? countTunes(build),
    periods: countPeriods(build),
    volumeEnvelopes: countSplit(tables.volumeEnvelopes),
    pitchEnvelopes: countSplit(tables.pitchEnvelopes),
    effects: tables.effects ? (stated(titles?.effects, 2) ?? countWords(tables.effects.list)) : 0,
    effectEnvelopes: tables.effects ? countWords(tables.effects.envelopes) : 0,
  };
}
