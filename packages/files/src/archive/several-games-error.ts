import { CartuneError } from "@cartune/core/error";

const NAMES_SHOWN = 10;

/** An archive holds more than one game. Open it again with one of `entries` as the `entry` option. */
export class SeveralGamesError extends CartuneError {
  override readonly name: string = "SeveralGamesError";
  /** The games' paths inside the archive. */
  readonly entries: readonly string[];

  constructor(entries: readonly string[]) {
    const more = entries.length > NAMES_SHOWN ? ", ..." : "";
    super(`The archive holds ${entries.length} games: ${entries.slice(0, NAMES_SHOWN).join(", ")}${more}.`);
    this.entries = entries;
  }
}
