import { findLabel } from "@cartune/files/labels/find-label";
import type { Label } from "@cartune/files/labels/label";
import { readLabels } from "@cartune/files/labels/read-labels";
import { MAX_TEXT_BYTES } from "@cartune/files/limits";
import type { NamedRoutines, Routine } from "@cartune/music/ripper/named-routines";
import { aboutFile, UsageError } from "../io/failure.ts";
import { readBytes } from "../io/read-source.ts";
import type { SearchOptions } from "./options.ts";

const MARKED_HEX = /^(?:\$|0x)([\da-f]+)$|^(\d[\da-f]*)h$/i;
const BARE_HEX = /^[\da-f]+$/i;
const LAST_ADDRESS = 0xffff;

/** The routines that `--init`, `--play` and `--bank` name; undefined where they are not given. */
export function readRoutines({ init, play, bank, labels: path }: SearchOptions): NamedRoutines | undefined {
  if ([init, play, bank, path].every((text) => text === undefined)) return undefined;
  if (init === undefined || play === undefined)
    throw new UsageError("Name both routines, with --init and --play.");
  const labels = path === undefined ? [] : readLabelFile(path);

  function resolve(flag: string, typed: string, radix: 10 | 16): Omit<Label, "name"> {
    const text = typed.trim();
    const [, prefixed, suffixed] = MARKED_HEX.exec(text) ?? [];
    if (prefixed ?? suffixed) return { value: parseInt(prefixed ?? suffixed, 16) };
    // A symbol such as `fade` looks like a number too.
    const isNumber = (radix === 16 ? BARE_HEX : /^\d+$/).test(text);
    if (isNumber && !labels.some(({ name }) => name === text)) return { value: parseInt(text, radix) };
    if (path !== undefined && text !== "") return aboutFile(path, () => findLabel(labels, text));
    throw new UsageError(
      `${flag} takes a number such as ${radix === 16 ? "0x8000" : "3"}, or with --labels a symbol.`,
    );
  }

  function routine(flag: string, text: string): Routine {
    const { value: address, prgOffset } = resolve(flag, text, 16);
    if (address < 0 || address > LAST_ADDRESS)
      throw new UsageError(`${flag} takes an address up to $FFFF, in hex.`);
    return { address, prgOffset };
  }

  return {
    init: routine("--init", init),
    play: routine("--play", play),
    bank: bank === undefined ? undefined : resolve("--bank", bank, 10).value,
  };
}

function readLabelFile(path: string): Label[] {
  const bytes = readBytes(path, MAX_TEXT_BYTES);
  return aboutFile(path, () => readLabels(bytes));
}
