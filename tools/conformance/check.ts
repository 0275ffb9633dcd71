/** One row of the table. A file in `suites/` exports a list of them as `checks`. */
export interface Check {
  readonly name: string;
  /** Outside files, from the root of the checkouts. The check is skipped, by name, if one is missing. */
  readonly needs: readonly string[];
  /** Returns what it measured, or throws (`node:assert` will do) to fail. */
  run(): string | Promise<string>;
}
