import type { BeatGrid, Note } from "./timeline.ts";

const TICKS_PER_BEAT = [4, 2, 8, 3, 6, 12, 16, 1, 24, 32, 5, 10, 20];
const BEATS_PER_BAR = [4, 3];
/** People tap along at about 120 beats a minute, and less readily by this many octaves either side. */
const EASIEST_BEAT_SECONDS = 0.5;
const TEMPO_SPREAD_OCTAVES = 1.1;
/** Tunes mostly begin on a bar line, so another phase must be clearly stronger. */
const UPBEAT_EVIDENCE = 1.25;

/** Guesses beats and bars from how the notes of all channels recur. Long notes count for more. */
export function findBeatGrid(
  notes: readonly Pick<Note, "tick" | "ticks">[],
  secondsPerTick: number,
): BeatGrid {
  const accents = new Float64Array(notes.reduce((end, { tick }) => Math.max(end, tick + 1), 0));
  for (const { tick, ticks } of notes) accents[tick] += Math.sqrt(ticks);

  const mean = accents.reduce((sum, accent) => sum + accent, 0) / accents.length;
  const deviations = accents.map((accent) => accent - mean);
  const shares: number[] = [];
  const shareAt = (lag: number): number => (shares[lag] ??= recurrence(deviations, lag));

  let best = { ticksPerBeat: TICKS_PER_BEAT[0], beatsPerBar: BEATS_PER_BAR[0], score: 0 };
  for (const ticksPerBeat of TICKS_PER_BEAT) {
    const octaves = Math.log2((ticksPerBeat * secondsPerTick) / EASIEST_BEAT_SECONDS);
    const ease = Math.exp(-0.5 * (octaves / TEMPO_SPREAD_OCTAVES) ** 2);
    for (const beatsPerBar of BEATS_PER_BAR) {
      const bar = ticksPerBeat * beatsPerBar;
      const recurrences = [ticksPerBeat, bar, bar * 2, bar * 4].map(shareAt);
      const score = ease * recurrences.reduce((product, share) => product * (1 + share) ** 2, 1);
      if (score > best.score) best = { ticksPerBeat, beatsPerBar, score };
    }
  }
  const { ticksPerBeat, beatsPerBar } = best;
  return { ticksPerBeat, beatsPerBar, firstBarTick: strongestPhase(accents, ticksPerBeat * beatsPerBar) };
}

/** The correlation of the accents with themselves `lag` ticks later, from 0 to 1. */
function recurrence(deviations: Float64Array, lag: number): number {
  let product = 0;
  let power = 0;
  for (let tick = lag; tick < deviations.length; tick++) {
    const now = deviations[tick];
    const before = deviations[tick - lag];
    product += now * before;
    power += (now * now + before * before) / 2;
  }
  return power > 0 ? Math.max(0, product / power) : 0;
}

function strongestPhase(accents: Float64Array, bar: number): number {
  const sums = new Float64Array(bar);
  accents.forEach((accent, tick) => (sums[tick % bar] += accent));
  sums[0] *= UPBEAT_EVIDENCE;
  return sums.indexOf(Math.max(...sums));
}
