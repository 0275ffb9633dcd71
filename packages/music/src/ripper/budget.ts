/** What a CPU cycle costs, against one that runs with no picture and no watcher. */
const WEIGHTS = { plain: 1, picture: 2, watched: 6 };

/** What one cartridge may take: about six seconds of a modest computer's time. */
export const SEARCH_CYCLES = 900_000_000;

export type Pace = keyof typeof WEIGHTS;

/** Bounds a search by the cycles that it emulates, not by the clock, so it finds the same on every computer. */
export class Budget {
  private readonly limit: number;
  private readonly onSpend?: (fraction: number) => void;
  private allowed: number;
  private spent = 0;
  private percent = 0;

  constructor(limit: number, onSpend?: (fraction: number) => void) {
    this.limit = this.allowed = limit;
    this.onSpend = onSpend;
  }

  get exhausted(): boolean {
    return this.spent >= this.allowed;
  }

  /** Lets some work have only a share of what is left. */
  within(share: number, work: () => void): void {
    const { allowed } = this;
    this.allowed = this.spent + share * (allowed - this.spent);
    work();
    this.allowed = allowed;
  }

  spend(cycles: number, pace: Pace): void {
    this.spent += cycles * WEIGHTS[pace];
    const percent = Math.min(100, Math.floor((100 * this.spent) / this.limit));
    if (percent !== this.percent) this.onSpend?.(percent / 100);
    this.percent = percent;
  }
}
