import { countWhile } from "@cartune/music/pattern/count-while";
import type { Element, Place, Score } from "@cartune/music/score/score";

export const LINE_BYTES = 8;

/** One line of the hex pane. Its address is a multiple of `LINE_BYTES`. */
export interface HexLine extends Place {
  /** Undefined outside the score's blocks. */
  readonly bytes: (number | undefined)[];
}

const BANK_SPAN = 0x10000;

function keyOf({ bank, address }: Place): number {
  return bank * BANK_SPAN + address;
}

export function holds(element: Element, { bank, address }: Place): boolean {
  return (
    element.bank === bank && address >= element.address && address < element.address + element.bytes.length
  );
}

/** A score's memory as lines of bytes, with what each byte belongs to. */
export class ByteMap {
  readonly lines: readonly HexLine[];
  readonly #owners = new Map<number, Element>();
  readonly #problems: ReadonlyMap<number, string>;

  constructor({ blocks, elements, problems }: Score) {
    const lines = new Map<number, HexLine>();
    for (const { bank, address, bytes } of blocks) {
      bytes.forEach((value, index) => {
        const column = (address + index) % LINE_BYTES;
        const start = { bank, address: address + index - column };
        const line = lines.get(keyOf(start)) ?? {
          ...start,
          bytes: Array.from<undefined>({ length: LINE_BYTES }),
        };
        lines.set(keyOf(start), line);
        line.bytes[column] = value;
      });
    }
    this.lines = [...lines.values()].sort((a, b) => keyOf(a) - keyOf(b));
    for (const element of elements.toSorted((a, b) => b.bytes.length - a.bytes.length))
      element.bytes.forEach((_, index) => this.#owners.set(keyOf(element) + index, element));
    this.#problems = new Map(problems.map((problem) => [keyOf(problem), problem.text]));
  }

  /** The smallest element that holds a byte. */
  ownerOf(place: Place): Element | undefined {
    return this.#owners.get(keyOf(place));
  }

  problemAt(place: Place): string | undefined {
    return this.#problems.get(keyOf(place));
  }

  /** The line that holds a place, or else the last one before it. */
  lineOf(place: Place): number {
    return Math.max(0, countWhile(this.lines, (line) => keyOf(line) <= keyOf(place)) - 1);
  }

  /** The byte so many cells on, or the first after it in that direction; null past either end. */
  step(place: Place, cells: number): Place | null {
    let cell = this.lineOf(place) * LINE_BYTES + (place.address % LINE_BYTES) + cells;
    for (; cell >= 0 && cell < this.lines.length * LINE_BYTES; cell += Math.sign(cells)) {
      const { bank, address, bytes } = this.lines[Math.floor(cell / LINE_BYTES)];
      if (bytes[cell % LINE_BYTES] !== undefined) return { bank, address: address + (cell % LINE_BYTES) };
    }
    return null;
  }
}
