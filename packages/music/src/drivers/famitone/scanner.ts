import { CHANNEL_COUNT } from "../famitone-family/format.ts";
import { wordAt, wordsAt } from "../famitone-family/words.ts";
import { PERIOD_LOW, PULSE1, registerOf } from "../performance/registers.ts";
import { CodeArea } from "../scanning/code-area.ts";
import { ROM_START } from "../scanning/rom.ts";
import type { Rom } from "../scanning/rom.ts";
import { Signature } from "../scanning/signature.ts";
import type { Match } from "../scanning/signature.ts";
import { canMap } from "../scanning/sound-memory.ts";
import type { Segment } from "../scanning/sound-memory.ts";
import { INSTRUMENTS_OFFSET, NOTES, SONG_SIZE, SPEED_OFFSET } from "./format.ts";
import type { Build } from "./format.ts";

const INIT = new Signature("cmp #0; beq _; lda #$ff; sta _; lda #$0f; sta $4015");
const PLAY_SONG = new Signature("lda #0; sta _; stx _; sty _; tay; ldx _; bmi _");
const UPDATE = new Signature("ldx adjust; bmi _; inx; cpx #5; bne _");
const CALLS_INSTRUMENT = new Signature("lda _,x; ldx _; jsr routine; ldx _; sta _,x");
const SET_INSTRUMENT = new Signature("asl; asl; asl; clc; adc _; sta _; lda #0; adc _");
const PERIODS = new Signature("pha; adc table,x; sta output; pla; ora #$7f");
const SAMPLES_INIT = new Signature("stx _; sty _; rts; lda #$0f; sta $4015");
const EFFECTS_INIT = new Signature("stx _; sty _; ldx #0; ldy #_; lda #0; sta _,x");
const PLAY_EFFECT = new Signature("asl; tay; lda #0; sta _,x; sta _,x; sta _,x; jsr _");
const EARLY_PLAY_SONG = new Signature("stx _; sty _; lda _; cmp #$ff; beq _; lda #0");
const EARLY_EFFECTS_INIT = new Signature("stx _; sty _; ldx #0; lda #_; sta _; lda #0; sta _,x");
const EARLY_PLAY_EFFECT = new Signature("asl; tay; lda _; sta _; lda _; sta _; lda (_),y; sta _,x");
const CALL_WITH_ADDRESS = new Signature("ldx #low; ldy #high; jsr routine");

const HIGHEST_SPEED = 0x3f;

export interface Engine extends Build {
  readonly segment: Segment;
  readonly init: number;
  readonly playSong: number;
  readonly update: number;
  readonly samplesInit: number | null;
  readonly effects: { readonly init: number; readonly play: number } | null;
}

export interface SongPlace {
  readonly segment: Segment;
  readonly address: number;
}

function addressPassedTo(rom: Rom, routine: number | null): number | null {
  const passed = CALL_WITH_ADDRESS.findAll(rom.bytes).find(({ operands }) => operands.routine === routine);
  return passed ? passed.operands.low | (passed.operands.high << 8) : null;
}

function engineAt(rom: Rom, init: Match): Engine | null {
  const area = new CodeArea(rom.bytes, init.offset);
  const [update, caller, called, periods, samplesCode] = [
    UPDATE,
    CALLS_INSTRUMENT,
    SET_INSTRUMENT,
    PERIODS,
    SAMPLES_INIT,
  ].map((signature) => area.find(signature));
  const isEarly = !area.has(PLAY_SONG);
  const playSong = area.find(isEarly ? EARLY_PLAY_SONG : PLAY_SONG);
  const effectsInit = area.find(EFFECTS_INIT) ?? area.find(EARLY_EFFECTS_INIT);
  const playEffect = area.find(PLAY_EFFECT) ?? area.find(EARLY_PLAY_EFFECT);
  if (!playSong || !update || !caller || !called || !periods) return null;
  if (!canMap(called.offset, caller.operands.routine)) return null;
  const shift = called.offset - caller.operands.routine;
  const { table, output } = periods.operands;
  const samplesInit = samplesCode && samplesCode.offset - shift;
  return {
    segment: { start: init.offset - shift, end: Math.max(table + 2 * NOTES, called.end - shift), shift },
    init: init.offset - shift,
    playSong: playSong.offset - shift,
    update: area.entryOf(update) - shift,
    effects: effectsInit &&
      playEffect && { init: effectsInit.offset - shift, play: playEffect.offset - shift },
    isEarly,
    periods: table,
    samplesInit,
    hasSamples: samplesInit !== null,
    samples: addressPassedTo(rom, samplesInit),
    output: { isBuffered: output !== registerOf(PULSE1, PERIOD_LOW), hasSmoothVibrato: false },
  };
}

export function findEngines(rom: Rom): Engine[] {
  return INIT.findAll(rom.bytes).flatMap((init) => engineAt(rom, init) ?? []);
}

function songAt(bytes: Uint8Array, offset: number, dataStart: number): SongPlace | null {
  const address = dataStart - SONG_SIZE;
  if (!canMap(offset, address)) return null;
  const shift = offset - address;
  const streams = wordsAt(bytes, offset, CHANNEL_COUNT);
  const speed = bytes[offset + SPEED_OFFSET];
  if (speed === 0 || speed > HIGHEST_SPEED || wordAt(bytes, offset + INSTRUMENTS_OFFSET) < ROM_START)
    return null;
  // Each stream ends with a loop to a place inside itself.
  const followsLoop = (stream: number, index: number): boolean => {
    const loop = wordAt(bytes, stream + shift - 2);
    return loop >= streams[index] && loop < stream;
  };
  if (streams[0] < dataStart || !streams.slice(1).every(followsLoop)) return null;
  return { address, segment: { start: address, end: Math.max(...streams) + 1, shift } };
}

/** A song's first stream, or else its instruments, come right after its header, which so tells its own address. */
export function findSongs({ bytes }: Rom): SongPlace[] {
  const songs: SongPlace[] = [];
  for (let offset = 0; offset + SONG_SIZE < bytes.length; offset++) {
    const song =
      songAt(bytes, offset, wordAt(bytes, offset)) ??
      songAt(bytes, offset, wordAt(bytes, offset + INSTRUMENTS_OFFSET));
    if (song) songs.push(song);
  }
  return songs;
}
