import { encodingsOf } from "./opcodes.ts";
import type { Encoding, OperandForm } from "./opcodes.ts";

export interface Match {
  /** Where the first instruction is, and where the one after the last would be. */
  readonly offset: number;
  readonly end: number;
  /** The named operands. */
  readonly operands: Readonly<Record<string, number>>;
}

/** A stretch of a file, from `from` up to `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Instruction {
  readonly encodings: readonly Encoding[];
  /** A value that must be there, a name that takes the value, or null for any. */
  readonly operand: number | string | null;
}

const FORMS: readonly (readonly [RegExp, OperandForm])[] = [
  [/^()$/, "none"],
  [/^#(.+)$/, "immediate"],
  [/^\((.+)\),y$/, "(address),y"],
  [/^(.+),x$/, "address,x"],
  [/^(.+),y$/, "address,y"],
  [/^(.+)$/, "address"],
];

function parseInstruction(text: string): Instruction {
  const [mnemonic, written = ""] = text.trim().split(" ");
  for (const [pattern, form] of FORMS) {
    const operand = pattern.exec(written)?.[1];
    if (operand === undefined) continue;
    const encodings = encodingsOf(mnemonic, form);
    if (encodings.length === 0) break;
    if (operand === "" || operand === "_") return { encodings, operand: null };
    return { encodings, operand: /^[$\d]/.test(operand) ? Number(operand.replace("$", "0x")) : operand };
  }
  throw new SyntaxError(`"${text}" is not an instruction`);
}

/**
 * A few 6502 instructions to search for, such as `lda table,y; sta $4002; bne _`. An operand is a
 * number, `_` for any value, or a name, which matches the same value wherever it is repeated.
 * Zero-page and absolute addressing both match, so neither the assembler nor the RAM layout matters.
 */
export class Signature {
  readonly instructions: readonly Instruction[];

  constructor(source: string) {
    this.instructions = source.split(";").map(parseInstruction);
  }

  matchAt(bytes: Uint8Array, offset: number): Match | null {
    const operands: Record<string, number> = {};
    let end = offset;
    for (const { encodings, operand } of this.instructions) {
      const encoding = encodings.find(({ opcode }) => opcode === bytes[end]);
      if (!encoding || end + encoding.operandBytes >= bytes.length) return null;
      const value = bytes[end + 1] | (encoding.operandBytes === 2 ? bytes[end + 2] << 8 : 0);
      const wanted = typeof operand === "string" ? (operands[operand] ??= value) : (operand ?? value);
      if (value !== wanted) return null;
      end += 1 + encoding.operandBytes;
    }
    return { offset, end, operands };
  }

  findAll(bytes: Uint8Array, span: Span = { from: 0, to: bytes.length }): Match[] {
    const searched = bytes.subarray(0, Math.max(span.to, 0));
    const matches: Match[] = [];
    const [first, second = first] = this.instructions;
    const mayFollow = new Uint8Array(256).fill(Number(this.instructions.length === 1));
    for (const { opcode } of second.encodings) mayFollow[opcode] = 1;
    for (const { opcode, operandBytes } of first.encodings) {
      let offset = searched.indexOf(opcode, Math.max(span.from, 0));
      for (; offset >= 0; offset = searched.indexOf(opcode, offset + 1)) {
        // This runs before V8 has compiled anything, so most places are turned down without a call.
        if (mayFollow[bytes[offset + 1 + operandBytes]] === 0) continue;
        const match = this.matchAt(bytes, offset);
        if (match) matches.push(match);
      }
    }
    return matches.sort((a, b) => a.offset - b.offset);
  }

  find(bytes: Uint8Array, span?: Span): Match | null {
    return this.findAll(bytes, span)[0] ?? null;
  }
}
