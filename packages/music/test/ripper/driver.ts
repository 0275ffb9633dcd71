export const TUNE_COUNT = 4;
export const EFFECT_COUNT = 3;
export const NOTE_FRAMES = 12;
const CHANNELS = [0, 1, 2];
const PERIODS = Array.from({ length: 24 }, (_, note) => Math.round(428 / 2 ** (note / 12)));

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

function notesOf(tune: number, channel: number) {
  return range(16).map(
    (step) => (tune * 5 + channel * 3 + step * (2 * tune + 1) + (step >> 2)) % PERIODS.length,
  );
}

/** The periods of a tune's first pulse, once through. */
export const melodyOf = (tune: number) => notesOf(tune, 0).map((note) => PERIODS[note]);

/** A tune is three pointers to streams of notes and lengths, which $FF starts again. */
export const tuneData = (tune: number) => `
  tune${tune}: .word ${CHANNELS.map((channel) => `stream${tune}_${channel}`)}
  ${CHANNELS.map(
    (channel) =>
      `stream${tune}_${channel}: .byte ${notesOf(tune, channel).flatMap((note) => [note, NOTE_FRAMES])}, $ff`,
  ).join("\n")}`;

export const ALL_TUNE_DATA = range(TUNE_COUNT).map(tuneData).join("\n");

export const VARIABLES = `
  ptr = $10; out = $12; jump = $14; frame = $20; pad = $21; level = $22; bank = $23; tunebank = $24
  request = $30; current = $31; head = $32; tail = $33; ring = $34
  low = $300; high = $304; wait = $308; firstlow = $30c; firsthigh = $310; shadow = $320`;

/** How the driver gets the byte in A to the register at $4000 + Y. */
export const OUTPUTS = {
  direct: "sta $4000,y",
  indirect: "pha; lda #0; sta out; lda #$40; sta out+1; pla; sta (out),y",
  shadow: "sta shadow,y",
};

/** Nothing checks a number, and what follows each table is data that would play. */
export const driver = (output: string) => `
  setup: lda #$0f; sta $4015; lda #8; sta $4001; sta $4005; sta shadow+1; sta shadow+5
    lda #$30; sta shadow; sta shadow+4; sta shadow+12; rts

  start_number: asl; tay
  start_offset: lda tunes,y; sta ptr; lda tunes+1,y; sta ptr+1
  start_pointer: ldy #0; ldx #0
  next_stream: lda (ptr),y; sta low,x; sta firstlow,x; iny; lda (ptr),y; sta high,x; sta firsthigh,x; iny
    lda #1; sta wait,x; inx; cpx #3; bne next_stream; rts

  start_effect: tay; lda effectlow,y; sta low+3; lda effecthigh,y; sta high+3; lda #1; sta wait+3; rts

  update: ldx #0
  next_channel: jsr channel; inx; cpx #4; bne next_channel; rts

  channel: lda high,x; beq resting; dec wait,x; beq read
  resting: rts
  again: lda firstlow,x; sta low,x; lda firsthigh,x; sta high,x
  read: lda low,x; sta ptr; lda high,x; sta ptr+1; ldy #0; lda (ptr),y
    cmp #$ff; beq again; cmp #$fe; bne note
    lda #0; sta high,x; txa; asl; asl; tay; lda #$30; jmp output
  note: pha; iny; lda (ptr),y; sta wait,x
    lda ptr; clc; adc #2; sta low,x; lda ptr+1; adc #0; sta high,x
    pla; tay; lda periodhigh,y; pha; lda periodlow,y; pha
    txa; asl; asl; tay; lda #$bf; jsr output; iny; iny; pla; jsr output; iny; pla
  output: ${output}; rts

  flush: ldx #0
  next_register: lda shadow,x; sta $4000,x; inx; cpx #16; bne next_register; rts

  periodlow: .byte ${PERIODS.map((period) => period & 0xff)}
  periodhigh: .byte ${PERIODS.map((period) => period >> 8)}
  effectlow: .byte ${range(EFFECT_COUNT).map((effect) => `<effect${effect}`)}
  effecthigh: .byte ${range(EFFECT_COUNT).map((effect) => `>effect${effect}`)}
  ${range(EFFECT_COUNT)
    .map((effect) => `effect${effect}: .byte ${effect}, 3, ${effect + 4}, 3, ${effect + 9}, 4, $fe`)
    .join("\n")}
  tunes: .word ${range(TUNE_COUNT).map((tune) => `tune${tune}`)}`;
