import { readCartridge } from "@cartune/files/cartridge/read-cartridge";
import { assemble } from "./assemble.ts";
import { ALL_TUNE_DATA, driver, OUTPUTS, VARIABLES } from "./driver.ts";

const BANK_SIZE = 0x4000;

/** The parts in which games differ. The rest is a title screen with tune 1, tune 2 after Start, and a jump on A. */
export interface Style {
  mapper?: number;
  /** Code that starts a tune or an effect. */
  tune?: (number: number) => string;
  effect?: (number: number) => string;
  /** Code that runs at power-on, and in each frame. */
  boot?: string;
  nmi?: string;
  main?: string;
  output?: string;
  /** More routines, in the fixed bank. */
  routines?: string;
  /** The switched banks, by number. The driver and all tunes are in bank 0 unless this is given. */
  banks?: (string | { origin: number; source: string })[];
}

export function buildGame(style: Style) {
  const { mapper = 0, boot = "jsr setup", nmi = "jsr update", main = "", routines = "" } = style;
  const { tune = (number) => `lda #${number}; jsr start_number` } = style;
  const { effect = (number) => `lda #${number}; jsr start_effect` } = style;
  const { banks = [driver(style.output ?? OUTPUTS.direct) + ALL_TUNE_DATA] } = style;
  const fixed = `
    reset: sei; ldx #$ff; txs; lda #$40; sta $4017; ${boot}
    warm_up: bit $2002; bpl warm_up
    warm_on: bit $2002; bpl warm_on
      lda #$80; sta $2000; ${tune(1)}
    loop: lda frame
    waiting: cmp frame; beq waiting
      lda #1; sta $4016; lda #0; sta $4016; ldx #8; ldy pad
    next_button: lda $4016; lsr; rol pad; dex; bne next_button
      cpy #0; bne pressed; lda pad; bpl not_a; ${effect(1)}
    not_a: lda pad; and #$10; beq pressed; lda level; bne pressed; lda #2; sta level; ${tune(2)}
    pressed: ${main}; jmp loop

    nmi: pha; txa; pha; tya; pha; lda #0; sta $2005; sta $2005; inc frame; ${nmi}
      pla; tay; pla; tax; pla; rti
    ${routines}`;
  const switched = banks.map((bank) => (typeof bank === "string" ? { origin: 0x8000, source: bank } : bank));
  const { images, labels } = assemble([
    { origin: 0, source: VARIABLES },
    ...switched,
    { origin: 0xe000, source: fixed },
    { origin: 0xfffa, source: ".word nmi, reset, reset" },
  ]);
  const bankCount = mapper === 0 ? 2 : 8;
  const prg = new Uint8Array(bankCount * BANK_SIZE).fill(0xff);
  const origins = [...switched.map(({ origin }) => origin), 0xe000, 0xfffa];
  origins.forEach((origin, index) => {
    const bank = index < switched.length ? index : bankCount - 1;
    prg.set(images[index + 1], bank * BANK_SIZE + (origin % BANK_SIZE));
  });
  const header = [
    0x4e,
    0x45,
    0x53,
    0x1a,
    bankCount,
    0,
    (mapper & 0xf) << 4,
    mapper & 0xf0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
  ];
  const file = Uint8Array.from([...header, ...prg]);
  return { file, cartridge: readCartridge(file, []).cartridge, labels };
}
