import { Signature } from "./signature.ts";
import type { Match, Span } from "./signature.ts";

/** How far a driver's code may lie before and after the first part of it that was found. */
const REACH_BEFORE = 0x1000;
const REACH_AFTER = 0x3000;
const LONGEST_PREAMBLE = 64;
const RTS = 0x60;
const JMP = 0x4c;

const PUSH = new Signature("lda _; pha");
const PREAMBLE = ["lda _", "lda #_", "ldx #_", "ldy #_", "sta _", "stx _", "sty _", "inc _", "pha"].map(
  (instruction) => new Signature(instruction),
);

/** The part of a file around one copy of a driver. */
export class CodeArea {
  constructor(
    readonly bytes: Uint8Array,
    private readonly anchor: number,
    private readonly span: Span = { from: anchor - REACH_BEFORE, to: anchor + REACH_AFTER },
  ) {}

  within(span: Span): CodeArea {
    return new CodeArea(this.bytes, this.anchor, span);
  }

  /** The first match after the anchor, or else the last before it. */
  find(signature: Signature, accepts: (operands: Match["operands"]) => boolean = () => true): Match | null {
    const matches = signature.findAll(this.bytes, this.span).filter(({ operands }) => accepts(operands));
    return matches.find(({ offset }) => offset >= this.anchor) ?? matches.at(-1) ?? null;
  }

  has(signature: Signature): boolean {
    return this.find(signature) !== null;
  }

  findBefore(signature: Signature, offset: number, reach: number): Match | null {
    return signature.findAll(this.bytes, { from: offset - reach, to: offset }).at(-1) ?? null;
  }

  findAfter(signature: Signature, offset: number, reach: number): Match | null {
    return signature.find(this.bytes, { from: offset, to: offset + reach });
  }

  /** Where the routine begins whose work starts at a match. Build options and edits put loads and stores first. */
  entryOf({ offset }: Match): number {
    const { bytes } = this;
    for (let entry = Math.max(offset - LONGEST_PREAMBLE, 0); entry < offset; entry++) {
      const followsRoutine = bytes[entry - 1] === RTS || bytes[entry - 3] === JMP;
      if (this.leadsTo(entry, offset, followsRoutine ? PREAMBLE : [PUSH])) return entry;
    }
    return offset;
  }

  private leadsTo(from: number, to: number, allowed: readonly Signature[]): boolean {
    let offset = from;
    while (offset < to) {
      const step = allowed
        .map((signature) => signature.matchAt(this.bytes, offset))
        .find((match) => match !== null);
      if (!step) return false;
      offset = step.end;
    }
    return offset === to;
  }
}
