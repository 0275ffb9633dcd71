export const ROUNDS = 5;

/** Does one round of work, and returns the seconds that it took. */
export type Contender = (round: number) => number;

export function timed(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The contenders take turns, so that a slow spell of the machine falls on all alike. Round 0 only warms them. */
export function interleave(contenders: readonly (Contender | null)[]): number[][] {
  const seconds = contenders.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    contenders.forEach((contender, index) => {
      const taken = contender?.(round);
      if (taken !== undefined && round > 0) seconds[index].push(taken);
    });
  }
  return seconds;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median and half the range, such as `2,310 ±4%`. */
export function summary(values: readonly number[], digits = 0): string {
  if (values.length === 0) return "-";
  const spread = (Math.max(...values) - Math.min(...values)) / 2 / median(values);
  const figure = median(values).toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return `${figure} ±${Math.round(spread * 100)}%`;
}

/** How many times as fast `ours` is: the median over the rounds. */
export function speedRatio(ours: readonly number[], theirs: readonly number[]): string {
  return theirs.length === 0
    ? "-"
    : `${median(theirs.map((seconds, round) => seconds / ours[round])).toFixed(2)} ×`;
}

export function printRow(...cells: readonly string[]): void {
  console.log(
    `| ${cells.map((cell, index) => (index === 0 ? cell.padEnd(40) : cell.padStart(14))).join(" | ")} |`,
  );
}
