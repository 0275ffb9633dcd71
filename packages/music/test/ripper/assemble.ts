import { encodingsOf } from "../../src/drivers/scanning/opcodes.ts";

/** What the scanners have no use for. */
const EXTRA = { sei: 0x78, cli: 0x58, rti: 0x40, tsx: 0xba, txs: 0x9a, nop: 0xea, jam: 0x02 };
const JMP_INDIRECT = 0x6c;
const BRANCH = /^b(pl|mi|vc|vs|cc|cs|ne|eq)$/;

/**
 * Assembles sections that share their labels. Statements end at a line end or a semicolon: `name:`,
 * `name = value`, `.byte` and `.word` lists, and instructions. A value is a sum, perhaps after `<` or `>`.
 */
export function assemble(sections: readonly { origin: number; source: string }[]) {
  const labels = new Map<string, number>();
  const pass = (final: boolean) =>
    sections.map(({ origin, source }) => {
      const bytes: number[] = [];
      const evaluate = (text: string): number => {
        if (/^[<>]/.test(text)) return (evaluate(text.slice(1)) >> (text[0] === ">" ? 8 : 0)) & 0xff;
        const term = (word: string) => {
          const value = word.startsWith("$")
            ? parseInt(word.slice(1), 16)
            : (labels.get(word) ?? Number(word));
          if (final && Number.isNaN(value)) throw new Error(`${word} is not defined.`);
          return Number.isNaN(value) ? 0xffff : value;
        };
        return text.split("+").reduce((sum, word) => sum + term(word.trim()), 0);
      };
      for (const statement of source.replaceAll(":", ":;").split(/[;\n]/)) {
        const [, word, rest] = /^\s*(\S*)\s*(.*?)\s*$/.exec(statement)!;
        if (word.endsWith(":")) labels.set(word.slice(0, -1), origin + bytes.length);
        else if (rest.startsWith("=")) labels.set(word, evaluate(rest.slice(1).trim()));
        else if (word) bytes.push(...encode(word, rest, origin + bytes.length, evaluate));
      }
      return Uint8Array.from(bytes);
    });
  pass(false);
  return { images: pass(true), labels };
}

function encode(word: string, operand: string, pc: number, evaluate: (text: string) => number): number[] {
  const wordOf = (value: number) => [value, value >> 8];
  if (word === ".byte") return operand.split(",").map((item) => evaluate(item.trim()));
  if (word === ".word") return operand.split(",").flatMap((item) => wordOf(evaluate(item.trim())));
  if (word in EXTRA) return [EXTRA[word as keyof typeof EXTRA]];
  if (operand === "") return [encodingsOf(word, "none")[0].opcode];
  const value = evaluate(operand.replace(/[#()]|,[xy]$/g, ""));
  if (word === "jmp" && operand.startsWith("(")) return [JMP_INDIRECT, ...wordOf(value)];
  const index = /,[xy]$/.exec(operand)?.[0] ?? "";
  const form = operand[0] === "#" ? "immediate" : operand[0] === "(" ? "(address),y" : `address${index}`;
  const encodings = encodingsOf(word, form as Parameters<typeof encodingsOf>[1]);
  const { opcode, operandBytes } = encodings[value < 0x100 ? 0 : encodings.length - 1];
  if (BRANCH.test(word)) return [opcode, value - pc - 2];
  return [opcode, ...wordOf(value).slice(0, operandBytes)];
}
