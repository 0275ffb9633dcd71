const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A line at the foot of a terminal. Anywhere else it writes nothing. */
export class ProgressBar {
  private readonly isShown = process.stderr.isTTY && process.env.TERM !== "dumb";
  private fraction = 0;
  private files = 0;
  private drawnAt = -Infinity;

  constructor() {
    if (this.isShown) process.once("exit", () => this.clear());
  }

  /** A listener for one piece of the work, which is `share` of the whole. */
  piece(share: number): (fraction: number) => void {
    let done = 0;
    return (fraction) => {
      if (fraction <= done) return;
      this.fraction += (fraction - done) * share;
      done = fraction;
      if (performance.now() - this.drawnAt >= REDRAW_MILLISECONDS) this.draw();
    };
  }

  /** Lets `write` print whole lines above the bar, about this many finished files. */
  above(write: () => void, files = 0): void {
    this.files += files;
    this.clear();
    write();
    this.draw();
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    if (!this.isShown) return;
    this.drawnAt = performance.now();
    const filled = Math.round(Math.min(this.fraction, 1) * BAR_WIDTH);
    const line = `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.floor(this.fraction * 100)}%, ${this.files} written`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
  }
}
