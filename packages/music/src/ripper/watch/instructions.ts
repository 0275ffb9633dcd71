const BRK = 0x00;
export const JSR = 0x20;
export const RTI = 0x40;
export const JMP = 0x4c;
export const RTS = 0x60;
export const PLA = 0x68;
export const JMP_INDIRECT = 0x6c;

export type Mode =
  | "implied"
  | "#"
  | "branch"
  | "target"
  | "zp"
  | "zp,x"
  | "zp,y"
  | "abs"
  | "abs,x"
  | "abs,y"
  | "(zp,x)"
  | "(zp),y";

/** What an opcode does to memory, apart from the stack. */
export interface Instruction {
  readonly mode: Mode;
  readonly length: number;
  readonly reads: boolean;
  readonly writes: boolean;
  /** In the 6502's manual, and not BRK: what real programs are made of. */
  readonly ordinary: boolean;
}

// An opcode's bits are ooommmgg: operation, mode, group.
const ARITHMETIC_MODES: readonly Mode[] = ["(zp,x)", "zp", "#", "abs", "(zp),y", "zp,x", "abs,y", "abs,x"];
const OTHER_MODES: readonly Mode[] = ["#", "zp", "implied", "abs", "branch", "zp,x", "implied", "abs,x"];
const STORE = 4;
const LOAD = 5;
const IRREGULAR_MODES = new Map<number, Mode>([
  [BRK, "implied"],
  [RTI, "implied"],
  [RTS, "implied"],
  [JSR, "target"],
  [JMP, "target"],
  [JMP_INDIRECT, "target"],
]);
/** The gaps in groups 0 to 2. All of group 3 is undocumented. */
// prettier-ignore
const UNDOCUMENTED = new Set([
  0x02, 0x04, 0x0c, 0x12, 0x14, 0x1a, 0x1c, 0x22, 0x32, 0x34, 0x3a, 0x3c, 0x42, 0x44, 0x52, 0x54, 0x5a, 0x5c,
  0x62, 0x64, 0x72, 0x74, 0x7a, 0x7c, 0x80, 0x82, 0x89, 0x92, 0x9c, 0x9e, 0xb2, 0xc2, 0xd2, 0xd4, 0xda, 0xdc,
  0xe2, 0xf2, 0xf4, 0xfa, 0xfc,
]);

function describe(opcode: number): Instruction {
  const operation = opcode >> 5;
  const group = opcode & 3;
  let mode = IRREGULAR_MODES.get(opcode) ?? (group & 1 ? ARITHMETIC_MODES : OTHER_MODES)[(opcode >> 2) & 7];
  const movesX = group >= 2 && (operation === STORE || operation === LOAD);
  if (movesX && mode === "zp,x") mode = "zp,y";
  if (movesX && mode === "abs,x") mode = "abs,y";
  const hasData = mode.includes("zp") || mode.includes("abs");
  return {
    mode,
    length: mode === "implied" ? 1 : mode === "target" || mode.includes("abs") ? 3 : 2,
    reads: hasData && operation !== STORE,
    writes: hasData && (operation === STORE || (group >= 2 && operation !== LOAD)),
    ordinary: group !== 3 && opcode !== BRK && !UNDOCUMENTED.has(opcode),
  };
}

export const INSTRUCTIONS: readonly Instruction[] = Array.from({ length: 256 }, (_, opcode) =>
  describe(opcode),
);
