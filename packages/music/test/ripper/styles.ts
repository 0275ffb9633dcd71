import { ALL_TUNE_DATA, driver, OUTPUTS, tuneData } from "./driver.ts";
import type { Style } from "./games.ts";

const WHOLE_DRIVER = driver(OUTPUTS.direct) + ALL_TUNE_DATA;
const UXROM_SWITCH = "switch: tay; sta banks,y; rts; banks: .byte 0, 1, 2, 3, 4, 5, 6, 7";
const MMC1_SWITCH = `switch: ${"sta $e000; lsr;".repeat(5)} rts`;
const inBank = (bank: string, code: string) => `lda ${bank}; jsr switch; ${code}; lda #0; jsr switch`;

/** Effects are 1 to 3 and tunes $80 to $83, as one byte that play takes and clears. */
export const REQUEST_BYTE: Style = {
  tune: (number) => `lda #${0x80 + number}; sta request`,
  effect: (number) => `lda #${number + 1}; sta request`,
  nmi: "jsr play",
  routines: `
    play: lda request; beq none; bmi music; sec; sbc #1; jsr start_effect; jmp none
    music: and #$7f; jsr start_number
    none: lda #0; sta request; jmp update`,
};

export const BANKED: Style = {
  mapper: 2,
  banks: ["", "", WHOLE_DRIVER],
  boot: inBank("#2", "jsr setup"),
  tune: (number) => inBank("#2", `lda #${number}; jsr start_number`),
  effect: (number) => inBank("#2", `lda #${number}; jsr start_effect`),
  nmi: "jsr play",
  routines: `play: ${inBank("#2", "jsr update")}; rts; ${UXROM_SWITCH}`,
};

/** The sound code lies in the main loop, so there is no routine to call. */
export const NO_ROUTINE: Style = {
  nmi: "",
  output: OUTPUTS.shadow,
  main: "jsr update; ldx #0; copy: lda shadow,x; sta $4000,x; inx; cpx #16; bne copy",
};

export const SILENT: Style = { boot: "", tune: () => "", effect: () => "", nmi: "" };

/** Takes tunes and effects from a ring, as `REQUEST_BYTE` numbers them, with the driver's bank in view. */
const DRAIN_QUEUE = `lda #2; jsr switch
  drain: ldx tail; cpx head; beq drained; lda ring,x; jsr command; ldx tail; inx; txa; and #3; sta tail; jmp drain
  drained: jsr update; lda bank; jsr switch`;
const QUEUE_AND_BANKS: Style = {
  ...BANKED,
  tune: (number) => `lda #${0x80 + number}; jsr post`,
  effect: (number) => `lda #${number}; jsr post`,
  main: "lda frame; and #1; jsr choose_bank",
  routines: `
    post: ldx head; sta ring,x; inx; txa; and #3; sta head; rts
    command: cmp #$80; bcs music; jmp start_effect
    music: and #$7f; jmp start_number
    choose_bank: sta bank; ${UXROM_SWITCH}`,
};

export const STYLES: Record<string, Style> = {
  "the number in A, and play in NMI": {},
  "the number in X, and play in the main loop": {
    tune: (number) => `ldx #${number}; jsr start`,
    routines: "start: txa; jmp start_number",
    nmi: "",
    main: "jsr update",
  },
  "an offset in Y, and indirect writes": {
    tune: (number) => `ldy #${2 * number}; jsr start_offset`,
    output: OUTPUTS.indirect,
  },
  "the number in RAM": {
    tune: (number) => `lda #${number}; sta current; lda #0; jsr start`,
    routines:
      "start: lda current; asl; tay; lda tunes,y; sta ptr; lda tunes+1,y; sta ptr+1; jmp start_pointer",
  },
  "pointers, two of them in code that never runs": {
    tune: (number) => `lda #<tune${number}; ldx #>tune${number}; jsr start`,
    routines: `
      start: sta ptr; stx ptr+1; jmp start_pointer
      ending: lda #<tune0; ldx #>tune0; jsr start; rts
      boss: lda #<tune3; ldx #>tune3; jmp start`,
  },
  "pointers from the game's own table": {
    tune: (number) => `ldy #${number}; sty current; jsr load_level`,
    routines: `
      load_level: lda #0; sta $2006; ldy current; lda lows,y; ldx highs,y; jsr start
      showing: bit $2002; bvs showing; rts
      start: sta ptr; stx ptr+1; jmp start_pointer
      lows: .byte <tune0, <tune1, <tune2, <tune3
      highs: .byte >tune0, >tune1, >tune2, >tune3`,
  },
  "pointers in RAM, two of them set in a bank that is out of view": {
    mapper: 2,
    banks: [
      WHOLE_DRIVER,
      [0, 3].map((tune) => `lda #<tune${tune}; sta jump; lda #>tune${tune}; sta jump+1; jsr start`).join(";"),
    ],
    tune: (number) => `lda #<tune${number}; sta jump; lda #>tune${number}; sta jump+1; jsr start`,
    routines:
      "start: ldy #0; ldx #0; copy: lda (jump),y; sta low,x; sta firstlow,x; iny; lda (jump),y; sta high,x; sta firsthigh,x; iny; lda #1; sta wait,x; inx; cpx #3; bne copy; rts",
  },
  "a routine that uses the stack pointer as a register": {
    nmi: "jsr play",
    routines: "play: tsx; stx out; ldx #$43; txs; jsr update; ldx out; txs; lda #8; sta $4005; rts",
  },
  "a request byte": REQUEST_BYTE,
  "a request byte that is compared with the present tune": {
    tune: (number) => `lda #${number + 1}; sta request`,
    nmi: "jsr play",
    routines:
      "play: lda request; cmp current; beq same; sta current; sec; sbc #1; jsr start_number; same: jmp update",
  },
  "two bit masks, one of which the game never uses": {
    tune: (number) => `lda #${number === 1 ? 0x04 : 0x20}; sta request`,
    nmi: "jsr play",
    routines: `
      play: lda request; ldy #0; jsr take; lda ring; ldy #8; jsr take; lda #0; sta request; sta ring; jmp update
      take: cmp #0; beq taken
      next_bit: iny; lsr; bcc next_bit; lda numbers,y; bmi taken; jmp start_number
      taken: rts
      numbers: .byte $ff, $ff, $ff, 1, $ff, $ff, 2, $ff, $ff, 0, $ff, $ff, $ff, $ff, $ff, $ff, 3`,
  },
  "a queue": {
    tune: (number) => `lda #${number}; jsr post`,
    nmi: "jsr play",
    routines: `
      post: ldx head; sta ring,x; inx; txa; and #3; sta head; rts
      play: ldx tail; cpx head; beq empty; lda ring,x; pha; inx; txa; and #3; sta tail; pla; jsr start_number
      empty: jmp update`,
  },
  "shadow registers, filled in the main loop and sent in NMI": {
    output: OUTPUTS.shadow,
    main: "jsr update",
    nmi: "jsr flush",
  },
  "a call for each channel, straight from NMI": {
    nmi: [0, 1, 2, 3].map((channel) => `ldx #${channel}; jsr channel`).join(";"),
  },
  "register writes in the NMI handler itself": {
    output: OUTPUTS.shadow,
    nmi: "jsr update; ldx #0; copy: lda shadow,x; sta $4000,x; inx; cpx #16; bne copy",
  },
  "a driver that reads the game's frame counter": {
    main: "jsr play",
    nmi: "",
    routines: "play: jsr update; lda frame; and #$c0; ora #$3f; sta $4004; rts",
  },
  "a driver that is copied to RAM": {
    mapper: 1,
    banks: [{ origin: 0x6000, source: WHOLE_DRIVER }],
    boot: `lda #0; jsr switch; ldx #0
      copy: ${[0, 1, 2].map((page) => `lda $a${page}00,x; sta $6${page}00,x`).join(";")}; inx; bne copy; jsr setup`,
    routines: MMC1_SWITCH,
  },
  "a bank that a wrapper switches": BANKED,
  "an MMC1 bank that NMI switches itself, and a request byte": {
    ...REQUEST_BYTE,
    mapper: 1,
    banks: ["", WHOLE_DRIVER],
    boot: inBank("#1", "jsr setup"),
    nmi: inBank("#1", "jsr play"),
    routines: `${REQUEST_BYTE.routines}; ${MMC1_SWITCH}`,
  },
  "a queue that the bank's wrapper empties": {
    ...QUEUE_AND_BANKS,
    routines: `${QUEUE_AND_BANKS.routines}; play: ${DRAIN_QUEUE}; rts`,
  },
  "a queue that NMI empties itself": { ...QUEUE_AND_BANKS, nmi: DRAIN_QUEUE },
  "a request whose poster waits for the answer": {
    ...REQUEST_BYTE,
    tune: (number) => `lda #${0x80 + number}; jsr post`,
    routines: `${REQUEST_BYTE.routines}; post: sta request; pending: lda request; bne pending; rts`,
  },
  "a number and a flag, both stored by the game": {
    tune: (number) => `lda #${number}; sta current; lda #$ff; sta request`,
    nmi: "jsr play",
    routines: "play: lda request; beq none; inc request; lda current; jsr start_number; none: jmp update",
  },
  "a tune that starts after a countdown": {
    tune: (number) => `lda #${number}; sta current; lda #5; sta request`,
    nmi: "jsr play",
    routines:
      "play: lda request; beq none; dec request; bne none; lda current; jsr start_number; none: jmp update",
  },
  "a lock that is held while a tune starts": {
    tune: (number) => `inc current; lda #${number}; jsr start_number; dec current`,
    nmi: "jsr play",
    routines: "play: lda current; bne locked; jsr update; locked: rts",
  },
  "a bank for each tune, on MMC3": {
    mapper: 4,
    banks: [0, 1, 2, 3].map(tuneData),
    tune: (number) => `lda #${number}; jsr start`,
    nmi: "jsr play",
    routines: `
      start: pha; tay; lda tunebanks,y; sta tunebank; jsr switch; pla; jsr start_number; lda #12; jmp switch
      play: lda tunebank; jsr switch; jsr update; lda #12
      switch: ldx #6; stx $8000; sta $8001; rts
      tunebanks: .byte 0, 2, 4, 6
      ${driver(OUTPUTS.direct)}`,
  },
  "tunes that the game has not come to, beside an effect that it has": {
    tune: () => "",
    effect: () => "lda #1; jsr start_effect",
    routines: "later: lda level; jsr start_number; rts",
  },
};
