/** The time from one note to the next on the same channel. */
export interface Interval {
  readonly frame: number;
  readonly frames: number;
}

/** From `frame` on, a tick lasts about this long. */
export interface TickLength {
  readonly frame: number;
  readonly frames: number;
}

interface Stretch extends TickLength {
  /** The intervals in it. */
  readonly count: number;
}

const SHORTEST_TICK_SECONDS = 1 / 30;
const LONGEST_TICK_SECONDS = 0.5;
/** Candidates lie this far apart, as a share of their length. */
const CANDIDATE_SPACING = 0.02;
/** The chance that a note is off the grid: an ornament, an echo, or a slip in cutting notes. */
const STRAY_CHANCE = 0.02;
/** Intervals of n ticks are taken to be about n to this power times as rare as those of one. */
const LONG_NOTE_RARITY = 1.2;
/** What a change of tempo must gain in log-likelihood. */
const CHANGE_COST = 24;
/** The share of the notes that must need a finer grid before the whole track gets it. */
const LEADING_SHARE = 0.1;

/** The likeliest tick length at each point of a track, by the Viterbi algorithm. `intervals` are in order. */
export function findTickLengths(intervals: readonly Interval[], frameHz: number): TickLength[] {
  const candidates = candidateLengths(frameHz);
  const costsByFrames = new Map<number, number[]>();
  const totals = new Float64Array(candidates.length);
  let paths = candidates.map((frames): Path => ({ frames, first: 0, before: null }));
  let best = 0;
  intervals.forEach(({ frames }, index) => {
    const costs = costsByFrames.get(frames) ?? candidates.map((tick) => intervalCost(frames, tick));
    costsByFrames.set(frames, costs);
    const before = paths[best];
    const changed = totals[best] + CHANGE_COST;
    paths = paths.map((path, state) =>
      totals[state] <= changed ? path : { frames: candidates[state], first: index, before },
    );
    for (let state = 0; state < totals.length; state++)
      totals[state] = Math.min(totals[state], changed) + costs[state];
    best = totals.indexOf(Math.min(...totals));
  });
  return unify(paths[best], intervals);
}

/** A stretch of one tick length from the interval `first` on, and the stretches before it. */
interface Path {
  readonly frames: number;
  readonly first: number;
  readonly before: Path | null;
}

/** Every whole number of frames in range, and even steps between them. */
function candidateLengths(frameHz: number): number[] {
  const lengths: number[] = [];
  const longest = Math.max(4, LONGEST_TICK_SECONDS * frameHz);
  for (let whole = Math.max(2, Math.round(SHORTEST_TICK_SECONDS * frameHz)); whole <= longest;) {
    const step = whole * CANDIDATE_SPACING;
    const parts = Math.ceil(1 / step);
    for (let part = 0; part < parts; part++) lengths.push(whole + part / parts);
    whole += Math.max(1, Math.floor(step));
  }
  return lengths;
}

/** The negative log-likelihood of an interval. Rounding to frames moves it by less than one. */
function intervalCost(frames: number, tickFrames: number): number {
  const ticks = Math.max(1, Math.round(frames / tickFrames));
  const width = 1 + (frames * CANDIDATE_SPACING) / 2;
  const fit = Math.max(0, 1 - Math.abs(frames - ticks * tickFrames) / width) / width;
  return -Math.log(fit / ticks ** LONG_NOTE_RARITY + STRAY_CHANCE / frames ** LONG_NOTE_RARITY);
}

/** A passage of long notes fits a longer tick, but is no change of tempo: it is divided to match the rest. */
function unify(last: Path, intervals: readonly Interval[]): TickLength[] {
  const stretches: Stretch[] = [];
  for (let path: Path | null = last, end = intervals.length; path; end = path.first, path = path.before)
    stretches.unshift({ frame: intervals[path.first].frame, frames: path.frames, count: end - path.first });

  const finest = finestTick(stretches, intervals.length);
  return stretches.map(({ frame, frames }) => {
    const parts = Math.max(1, Math.floor(frames / finest + 0.25));
    return { frame, frames: frames / parts };
  });
}

/** The shortest tick that many notes need, or that evenly divides such a tick. */
function finestTick(stretches: readonly Stretch[], total: number): number {
  const leading = stretches.filter(({ count }) => count >= total * LEADING_SHARE);
  const divides = (frames: number, whole: number): boolean =>
    [2, 3].some((parts) => Math.abs((frames * parts) / whole - 1) < CANDIDATE_SPACING);
  const ascending = stretches.toSorted((a, b) => a.frames - b.frames);
  let shorter = 0;
  const finest = ascending.find(({ frames, count }) => {
    shorter += count;
    return shorter >= total * LEADING_SHARE || leading.some((whole) => divides(frames, whole.frames));
  });
  return (finest ?? ascending[0]).frames;
}
