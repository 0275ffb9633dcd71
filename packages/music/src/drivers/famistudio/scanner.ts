import type { Region } from "@cartune/core/timing";
import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import type { Engine } from "../famitone-family/engine-pieces.ts";
import type { EngineCode } from "../famitone-family/engine.ts";
import { CHANNEL_COUNT } from "../famitone-family/format.ts";
import type { OutputOptions } from "../famitone-family/output.ts";
import type { CodeArea } from "../scanning/code-area.ts";
import { Signature } from "../scanning/signature.ts";
import type { Build, Generation, SampleOptions } from "./build.ts";
import { readBlock } from "./format.ts";

const COUNTS_CHANNELS = new Signature("inx; cpx #count; bne _");
const PERIODS = new Signature("clc; lda low,x; adc pitch; sta pitch; lda high,x; adc _; sta _; rts");
const DUTIES = new Signature("ldx _; ora table,x");
const VOLUMES = new Signature("tax; lda table,x; ldx _; ora _,x");
const BUFFERS_OUTPUT = new Signature("lda _; sta $4000; lda _; sta $4002; lda _");
const SMOOTHS_VIBRATO = new Signature("ldx #$40; stx $4017");
const COUNTS_FRAMES = new Signature("dec _; beq _; lda #1; jmp _");
const VOLUME_ENDS_SLIDE = new Signature("asl; asl; sta _,x; lda #0; sta _,x; bcc _");

const GENERATIONS: readonly (readonly [Generation, Signature])[] = [
  ["4.2", new Signature("lsr; bcs _; sty saved; jsr _; ldy saved")],
  ["4.0", new Signature("ora #0; bmi _; cmp #$40; bcc _")],
  ["3", new Signature("cmp #$61; bcs _; jmp _")],
];

const STARTS_SAMPLE = new Signature("lda (_),y; sta $4010");
const FIXED_LEVEL = new Signature("sta $4010; lda #level; sta $4011");
const LEGATO_KEEPS_LEVEL = new Signature("bit _; bmi _; lda (_),y; sta $4011");
const SWITCHES_BANK = new Signature("iny; lda (_),y; jsr _; lda #$1f; sta $4015");
const HEEDS_STOP = new Signature("cpx #4; beq _; clc; jmp _");
const CUT_STOPS_SAMPLE = new Signature("lda #0; sta _,x; cpx #4; bne _; jsr _");

/** By a register that only that chip's code writes. */
const CHIPS: readonly (readonly [ExpansionChip, Signature])[] = [
  ["vrc6", new Signature("sta $b002")],
  ["vrc7", new Signature("sta $9030")],
  ["fds", new Signature("sta $4089")],
  ["mmc5", new Signature("sta $5015")],
  ["n163", new Signature("sta $4800")],
  ["5b", new Signature("lda #$38; sta $e000")],
];

/** The loop over the channels is within this many bytes of the start of a song's routine. */
const SONG_ROUTINE_BYTES = 160;
/** The engine ends with tables, none of them longer than this. */
const TABLE_BYTES = 256;

function sampleOptions(area: CodeArea, generation: Generation): SampleOptions | null {
  if (!area.has(STARTS_SAMPLE)) return null;
  const fixedLevel = area.find(FIXED_LEVEL)?.operands.level ?? null;
  const heedsStop = generation !== "3" || area.has(HEEDS_STOP);
  return {
    heedsStop,
    heedsLegato: heedsStop && generation !== "4.0",
    entrySize: 3 + Number(fixedLevel === null) + Number(area.has(SWITCHES_BANK)),
    fixedLevel,
    legatoKeepsLevel: area.has(LEGATO_KEEPS_LEVEL),
    cutStopsSample: area.has(CUT_STOPS_SAMPLE),
  };
}

function buildOf({ area, isPal, periodOffset }: EngineCode, output: OutputOptions): Build | null {
  const generation = GENERATIONS.find(([, signature]) => area.has(signature))?.[0];
  const periods = area.find(PERIODS)?.operands;
  if (!generation || !periods) return null;
  return {
    generation,
    periods: { low: periods.low, high: periods.high, offset: periodOffset },
    isPal,
    tempo: area.has(COUNTS_FRAMES) ? "famistudio" : "famitracker",
    volumeTable: area.find(VOLUMES)?.operands.table ?? null,
    volumeEndsSlide: area.has(VOLUME_ENDS_SLIDE),
    samples: sampleOptions(area, generation),
    output,
  };
}

/** Whether the engine calls the game to bring a sample's bank into view. */
export function switchesSampleBanks({ area }: EngineCode): boolean {
  return area.has(SWITCHES_BANK);
}

export function engineOf(found: EngineCode, region: Region): Engine {
  const { init, playSong, update, shift } = found;
  const tables = [DUTIES, VOLUMES].map((signature) => found.area.find(signature)?.operands.table ?? update);
  const end = Math.max(...tables) + TABLE_BYTES;
  // Options are read from the engine alone, not from the game's code after it.
  const area = found.area.within({ from: init + shift, to: end + shift });
  const code = { ...found, area };
  const channelCount = area.findAfter(COUNTS_CHANNELS, playSong + shift, SONG_ROUTINE_BYTES)?.operands.count;
  const output = { isBuffered: area.has(BUFFERS_OUTPUT), hasSmoothVibrato: area.has(SMOOTHS_VIBRATO) };
  const hasExpansion = channelCount !== CHANNEL_COUNT;
  const build = hasExpansion ? null : buildOf(code, output);
  return {
    code,
    segment: { start: init, end, shift },
    channelCount: channelCount ?? CHANNEL_COUNT,
    chips: hasExpansion ? CHIPS.filter(([, signature]) => area.has(signature)).map(([chip]) => chip) : [],
    output,
    readBlock: build && ((memory, list) => readBlock(build, memory, list, region)),
  };
}
