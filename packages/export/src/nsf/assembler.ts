import { ByteWriter } from "../encoding/byte-writer.ts";

// The few 6502 instructions that the generated code uses, by addressing mode.
const IMPLIED = { dex: 0xca, pha: 0x48, pla: 0x68, rts: 0x60, tax: 0xaa, tsx: 0xba, txa: 0x8a };
/** Immediate values, and zero-page pointers. */
const BYTE_OPERAND = {
  "and #": 0x29,
  "cmp #": 0xc9,
  "lda #": 0xa9,
  "ldx #": 0xa2,
  "ldy #": 0xa0,
  "lda (),y": 0xb1,
  "sta (,x)": 0x81,
};
const ABSOLUTE = {
  dec: 0xce,
  inc: 0xee,
  jmp: 0x4c,
  jsr: 0x20,
  lda: 0xad,
  "lda ,x": 0xbd,
  ldx: 0xae,
  sta: 0x8d,
  "sta ,x": 0x9d,
};
const BRANCH = { beq: 0xf0, bmi: 0x30, bne: 0xd0 };

/** An address, or the name of a label. */
export type Target = number | string;

export interface Code {
  readonly origin: number;
  readonly bytes: Uint8Array;
  addressOf(label: string): number;
}

/** Runs `write` twice, the first time to learn where its labels fall. */
export function assemble(origin: number, write: (code: Assembler) => void): Code {
  const labels = new Map<string, number>();
  write(new Assembler(origin, labels, () => origin));
  const addressOf = (label: string): number => {
    const address = labels.get(label);
    if (address === undefined) throw new Error(`The label ${label} is not defined.`);
    return address;
  };
  const code = new Assembler(origin, labels, addressOf);
  write(code);
  return { origin, bytes: code.out.finish(), addressOf };
}

export class Assembler {
  readonly out = new ByteWriter();

  constructor(
    private readonly origin: number,
    private readonly labels: Map<string, number>,
    private readonly addressOf: (label: string) => number,
  ) {}

  label(name: string): this {
    this.labels.set(name, this.origin + this.out.length);
    return this;
  }

  implied(...names: (keyof typeof IMPLIED)[]): this {
    return this.data(names.map((name) => IMPLIED[name]));
  }

  byte(name: keyof typeof BYTE_OPERAND, operand: number): this {
    return this.data([BYTE_OPERAND[name], operand]);
  }

  absolute(name: keyof typeof ABSOLUTE, target: Target, offset = 0): this {
    this.out.u8(ABSOLUTE[name]).u16(this.resolve(target) + offset);
    return this;
  }

  /** The label must be within 127 bytes. */
  branch(name: keyof typeof BRANCH, label: string): this {
    return this.data([BRANCH[name], this.resolve(label) - (this.origin + this.out.length + 2)]);
  }

  store(address: number, value: number): this {
    return this.byte("lda #", value).absolute("sta", address);
  }

  /** The low bytes of addresses under the label `${name}Low`, and the high bytes under `${name}High`. */
  addressTable(name: string, targets: readonly Target[], offset = 0): this {
    const addresses = targets.map((target) => this.resolve(target) + offset);
    this.label(`${name}Low`).data(addresses);
    return this.label(`${name}High`).data(addresses.map((address) => address >> 8));
  }

  /** Jumps to the X-th target, by returning to it. */
  dispatch(name: string, targets: readonly Target[]): this {
    this.absolute("lda ,x", `${name}High`).implied("pha");
    this.absolute("lda ,x", `${name}Low`).implied("pha", "rts");
    return this.addressTable(name, targets, -1);
  }

  data(bytes: ArrayLike<number>): this {
    this.out.bytes(bytes);
    return this;
  }

  private resolve(target: Target): number {
    return typeof target === "number" ? target : this.addressOf(target);
  }
}
