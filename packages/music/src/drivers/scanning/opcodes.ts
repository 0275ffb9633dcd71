/** How an instruction's operand is written. `address` stands for both the zero-page and the absolute form. */
export type OperandForm = "none" | "immediate" | "address" | "address,x" | "address,y" | "(address),y";

export interface Encoding {
  readonly opcode: number;
  readonly operandBytes: number;
}

/** What each form adds to a group's base opcode: with a one-byte operand, then with a two-byte one. */
type Group = Partial<Record<OperandForm, readonly [short: number | null, long?: number]>>;

const ARITHMETIC: Group = {
  immediate: [0x09],
  address: [0x05, 0x0d],
  "address,x": [0x15, 0x1d],
  "address,y": [null, 0x19],
  "(address),y": [0x11],
};
const MODIFY: Group = { address: [0x06, 0x0e], "address,x": [0x16, 0x1e] };
const X_REGISTER: Group = { immediate: [0x02], address: [0x06, 0x0e], "address,y": [0x16, 0x1e] };
const Y_REGISTER: Group = { immediate: [0x00], address: [0x04, 0x0c], "address,x": [0x14, 0x1c] };
const BRANCH: Group = { address: [0x00] };
const JUMP: Group = { address: [null, 0x00] };

const GROUPS: readonly (readonly [Group, Readonly<Record<string, number>>])[] = [
  [ARITHMETIC, { ora: 0x00, and: 0x20, eor: 0x40, adc: 0x60, sta: 0x80, lda: 0xa0, cmp: 0xc0, sbc: 0xe0 }],
  [MODIFY, { asl: 0x00, rol: 0x20, lsr: 0x40, ror: 0x60, dec: 0xc0, inc: 0xe0 }],
  [X_REGISTER, { stx: 0x80, ldx: 0xa0 }],
  [Y_REGISTER, { bit: 0x20, sty: 0x80, ldy: 0xa0, cpy: 0xc0, cpx: 0xe0 }],
  [BRANCH, { bpl: 0x10, bmi: 0x30, bvc: 0x50, bvs: 0x70, bcc: 0x90, bcs: 0xb0, bne: 0xd0, beq: 0xf0 }],
  [JUMP, { jsr: 0x20, jmp: 0x4c }],
];

// prettier-ignore
const WITHOUT_OPERAND: Readonly<Record<string, number>> = {
  asl: 0x0a, rol: 0x2a, lsr: 0x4a, ror: 0x6a, clc: 0x18, sec: 0x38, pha: 0x48, pla: 0x68, rts: 0x60,
  tax: 0xaa, txa: 0x8a, tay: 0xa8, tya: 0x98, inx: 0xe8, dex: 0xca, iny: 0xc8, dey: 0x88,
};

/** The ways in which an assembler may encode an instruction, the shortest first. Empty if there is none. */
export function encodingsOf(mnemonic: string, form: OperandForm): Encoding[] {
  if (form === "none")
    return mnemonic in WITHOUT_OPERAND ? [{ opcode: WITHOUT_OPERAND[mnemonic], operandBytes: 0 }] : [];
  const [group, bases] = GROUPS.find(([, members]) => mnemonic in members) ?? [{}, {}];
  return (group[form] ?? []).flatMap((step, index) =>
    step === null || step === undefined ? [] : [{ opcode: bases[mnemonic] + step, operandBytes: index + 1 }],
  );
}
