import type { Region } from "@cartune/core/timing";
import { CodeArea } from "../scanning/code-area.ts";
import type { Rom } from "../scanning/rom.ts";
import { Signature } from "../scanning/signature.ts";
import type { Match } from "../scanning/signature.ts";
import { canMap } from "../scanning/sound-memory.ts";

const READS_HEADER = new Signature("jsr stop; ldy #1; lda (header),y; sta _; iny; lda (header),y");
const INIT = new Signature("stx _; sty _; stx _; sty _");
const CHOOSES_REGION = new Signature("tax; beq _; lda #_");
const NTSC_OFFSET = new Signature("lda #offset; sta _; jsr _; ldy #1");
const HEADER_POINTER = new Signature("lda (_),y; sta _; iny; lda (_),y; sta _");
const STOP = new Signature("lda #0; sta speed; sta _; ldx #_");
const PLAY_SONG = new Signature("ldx _; stx list; ldx _; stx _; ldy #0; cmp (list),y");
const UPDATE = new Signature("lda speed; bmi _; bne _");
const READS_EFFECT_HEADER = new Signature(
  "lda (header),y; sta _; iny; lda (header),y; sta _; ldx #0; jsr _; txa",
);
const EFFECTS_INIT = new Signature("stx _; sty _; ldy #0");
const BARE_EFFECTS_INIT = new Signature("stx _; sty _; ldx #0; jsr _; txa; clc; adc #15");
const PLAY_EFFECT = new Signature("asl; tay; jsr _; lda _; sta _; lda _; sta _; lda (_),y");
const SKIPS_SILENT_EFFECT = new Signature("lda control,x; and #$0f; beq _; lda control,x; sta _");
const ADDS_PITCH = new Signature("clc; adc #$40; bit _; bmi _");

/** A signature lies within this many bytes of the start of its routine. */
const ROUTINE_REACH = 40;

interface EffectCode {
  readonly init: number;
  readonly play: number;
  /** Early versions take a list with no header. */
  readonly hasHeader: boolean;
  /** A common edit: an effect takes a channel whenever it sounds, and not when it is the louder. */
  readonly yieldsWhenSilent: boolean;
}

/** One copy of FamiTone2, or of the FamiStudio engine, which grew out of it and is called in the same way. */
export interface EngineCode {
  readonly area: CodeArea;
  /** Add to an address to get its offset in the file. */
  readonly shift: number;
  readonly isFamiStudio: boolean;
  readonly init: number;
  readonly playSong: number;
  readonly update: number;
  /** Null in a build without effects. */
  readonly effects: EffectCode | null;
  /** The bytes of a music block before its first song. */
  readonly headerSize: number;
  /** Whether it has both regions' tables, and is told which to use. */
  readonly isDual: boolean;
  /** Whether it uses its PAL tempo and pitches. */
  readonly isPal: boolean;
  /** Where this region's periods begin in the table. */
  readonly periodOffset: number;
}

function findEffects(area: CodeArea, shift: number): EffectCode | null {
  const header = area.find(READS_EFFECT_HEADER);
  const init = header
    ? area.findBefore(EFFECTS_INIT, header.offset, ROUTINE_REACH)
    : area.find(BARE_EFFECTS_INIT);
  const play = area.find(PLAY_EFFECT);
  if (!init || !play) return null;
  // Early versions have an NTSC and a PAL pointer for each effect, and so shift the number once more.
  return {
    init: init.offset - shift,
    play: play.offset - (header ? 0 : 1) - shift,
    hasHeader: header !== null,
    yieldsWhenSilent: area.has(SKIPS_SILENT_EFFECT),
  };
}

function countHeaderPointers(area: CodeArea, first: Match | null): number {
  const next = first && HEADER_POINTER.matchAt(area.bytes, first.end + 1);
  return first ? 1 + countHeaderPointers(area, next) : 0;
}

function engineAt(rom: Rom, anchor: Match, region: Region): EngineCode | null {
  const area = new CodeArea(rom.bytes, anchor.offset);
  const near = (signature: Signature): Match | null =>
    area.findBefore(signature, anchor.offset, ROUTINE_REACH);
  const init = near(INIT);
  const playSong = area.find(PLAY_SONG);
  const stops = STOP.findAll(rom.bytes, { from: anchor.offset, to: playSong?.offset ?? 0 });
  const stop = stops.find(({ offset }) => canMap(offset, anchor.operands.stop));
  if (!init || !playSong || !stop) return null;
  const update = area.find(UPDATE, ({ speed }) => speed === stop.operands.speed);
  if (!update) return null;

  const shift = stop.offset - anchor.operands.stop;
  const isDual = near(CHOOSES_REGION) !== null;
  // Descendants that only know NTSC store no offset at all.
  const ntscOffset = near(NTSC_OFFSET)?.operands.offset;
  const isPal = isDual ? region !== "ntsc" : ntscOffset === 0;
  return {
    area,
    shift,
    isFamiStudio: area.has(ADDS_PITCH),
    init: init.offset - shift,
    playSong: area.entryOf(playSong) - shift,
    update: area.entryOf(update) - shift,
    effects: findEffects(area, shift),
    headerSize:
      1 + 2 * countHeaderPointers(area, area.findAfter(HEADER_POINTER, anchor.offset, ROUTINE_REACH)),
    isDual,
    isPal,
    periodOffset: isDual && !isPal ? (ntscOffset ?? 0) : 0,
  };
}

export function findEngines(rom: Rom, region: Region): EngineCode[] {
  return READS_HEADER.findAll(rom.bytes).flatMap((anchor) => engineAt(rom, anchor, region) ?? []);
}
