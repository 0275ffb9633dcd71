import { crc32 } from "@cartune/core/crc32";
import { call, poke } from "../../track/track.ts";
import type { Step } from "../../track/track.ts";
import { NOISE } from "../performance/registers.ts";
import { ROM_START } from "../scanning/rom.ts";
import type { Rom } from "../scanning/rom.ts";
import { Signature } from "../scanning/signature.ts";
import type { Match, Span } from "../scanning/signature.ts";
import { canMap, SoundMemory } from "../scanning/sound-memory.ts";
import { RANDOM_SEED } from "./layout.ts";
import type { Build, SplitTable, Tables } from "./layout.ts";

/** Whittaker's own code, as Elite has it. */
const ORIGINAL = {
  play: new Signature("jsr music; jsr _; lda _; beq _; lda _; bne _; lda _; sta $4000"),
  music: new Signature("lda _; bne _; rts; lda _; clc; adc clock; sta clock; bcc _"),
  startTune: new Signature("tay; jsr stop; lda #0; clc; dey; bmi _; adc #9"),
  tunes: new Signature("dey; bpl _; tay; lda table,x; sta _; sta _"),
  periods: new Signature("clc; adc _; asl; tay; lda table,y; sta _; sta _"),
  volumes: new Signature("ldx _; lda low,x; sta _; lda high,x; sta _; ldy #0; lda (_),y"),
  pitches: new Signature("ldx _; lda low,x; sta _; lda high,x; sta _; ldy _; lda (_),y; cmp #$80"),
  startEffect: new Signature("asl; tay; lda #0; sta _; lda table,y; sta _; lda _,y; sta _; ldy #13"),
  effectEnvelopes: new Signature("asl; tay; lda table,y; sta _; sta _; lda _,y; sta _; sta _; ldy #0"),
  effectChannels: new Signature("ldx table,y; cpx #3; bcc _; tya; pha; dex; dex; dex"),
  seed: new Signature("lda seed; and #$48; adc #$38"),
};

/** The demo cartridge's driver, for the same format. */
const DEMO = {
  startTune: new Signature("pha; jsr stop; lda #0; sta _; ldx #_; sta _,x; dex; bne _; pla"),
  stop: new Signature("ldx #0; lda #0; sta _,x; sta _,x; sta _,x; sta _,x"),
  play: new Signature("lda playing; beq _; jsr _; jsr _; lda playing; beq _; ldx #0"),
  tunes: new Signature("asl; asl; asl; clc; adc _; tay; lda table,y"),
  periods: new Signature("asl; tay; lda table,y; sta _,x; sta _,x; lda _,y"),
  volumes: new Signature("ldy _,x; lda low,y; sta _; lda high,y; sta _; ldy #0"),
  pitches: new Signature("ldy _,x; lda low,y; sta _; lda high,y; sta _; ldy _,x"),
  startEffect: new Signature("tay; ldx channels,y; beq _; cpx #2; bcc _"),
  effects: new Signature("ldx #12; asl; tay; lda table,y; sta _,x"),
  effectEnvelopes: new Signature("ldy #10; lda (_),y; asl; tay; lda table,y"),
  seed: new Signature("lda seed; asl; asl; asl; eor seed"),
  titles: new Signature("asl; tay; lda table,y; ldx _,y; rts"),
};

const BANK_SIZE = 0x4000;
/** The driver's code lies within this many bytes of any part of it. */
const CODE_REACH = 0x1000;
const LONGEST_TITLE = 40;

type MusicSignatures = Readonly<Record<"tunes" | "periods" | "volumes" | "pitches", Signature>>;

function around({ offset }: Match): Span {
  return { from: offset - CODE_REACH, to: offset + CODE_REACH };
}

function splitTable({ operands: { low, high } }: Match): SplitTable {
  return { low, high };
}

/** The memory around a piece of code whose address is known, and the music's tables in it. */
function locate(
  rom: Rom,
  signatures: MusicSignatures,
  known: Match,
  address: number,
): (Pick<Build, "memory" | "bank"> & { tables: Omit<Tables, "effects">; shift: number }) | null {
  const [tunes, periods, volumes, pitches] = (["tunes", "periods", "volumes", "pitches"] as const).map(
    (name) => signatures[name].find(rom.bytes, around(known)),
  );
  if (!tunes || !periods || !volumes || !pitches || !canMap(known.offset, address)) return null;
  const tables = {
    tunes: tunes.operands.table,
    periods: periods.operands.table,
    volumeEnvelopes: splitTable(volumes),
    pitchEnvelopes: splitTable(pitches),
  };
  const used = [address, tables.tunes, tables.periods, volumes.operands.low, pitches.operands.low];
  if (used.some((table) => table < ROM_START)) return null;
  const bankOf = (place: number): number => place - (place % BANK_SIZE);
  const bank = { start: bankOf(Math.min(...used)), end: bankOf(Math.max(...used)) + BANK_SIZE };
  const shift = known.offset - address;
  return { memory: new SoundMemory(rom, [{ ...bank, shift }]), bank, tables, shift };
}

function seedSteps(seed: Match | null): Step[] {
  return seed ? RANDOM_SEED.map((value, index) => poke(seed.operands.seed + index, value)) : [];
}

function originalBuild(rom: Rom, play: Match): Build | null {
  const find = (signature: Signature): Match | null => signature.find(rom.bytes, around(play));
  const music = find(ORIGINAL.music);
  const startTune = find(ORIGINAL.startTune);
  const located = music && locate(rom, ORIGINAL, music, play.operands.music);
  if (!located || !startTune) return null;
  const { memory, bank, shift } = located;

  // One routine each for pulse 1, pulse 2 and noise, in that order.
  const starts = ORIGINAL.startEffect.findAll(rom.bytes, around(play)).slice(0, 3);
  const envelopes = find(ORIGINAL.effectEnvelopes)?.operands.table;
  // The game, not the driver, chooses an effect's channels, and does so from its fixed bank.
  const channels = ORIGINAL.effectChannels.find(memory.bytes)?.operands.table ?? null;
  const hasEffects = starts.length === 3 && envelopes !== undefined;
  const effects = hasEffects ? { list: starts[0].operands.table, envelopes, channels } : null;
  const prepare = [call(startTune.operands.stop), ...seedSteps(find(ORIGINAL.seed))];
  return {
    memory,
    bank,
    tables: { ...located.tables, effects },
    startTune: startTune.offset - shift,
    play: play.offset - shift,
    startEffect: (effect, onChannels) => [
      ...prepare,
      ...onChannels.map((channel) =>
        call(starts[channel === NOISE ? 2 : channel].offset - shift, { a: effect }),
      ),
    ],
  };
}

/** Pointers to text, after the numbers of tunes and of effects. */
function readTitles(memory: SoundMemory, table: number): Build["titles"] {
  const [tuneCount, effectCount] = [memory.byte(table - 2), memory.byte(table - 1)];
  const titles = Array.from({ length: tuneCount + effectCount }, (_, track) => {
    const text = String.fromCharCode(...memory.slice(memory.word(table + 2 * track), LONGEST_TITLE));
    return /^[ -~]*/.exec(text)?.[0].trim() ?? "";
  });
  return { tunes: titles.slice(0, tuneCount), effects: titles.slice(tuneCount) };
}

function demoBuild(rom: Rom, startTune: Match): Build | null {
  const find = (signature: Signature): Match | null => signature.find(rom.bytes, around(startTune));
  const [stop, play, startEffect, effects, envelopes, titles] = [
    DEMO.stop,
    DEMO.play,
    DEMO.startEffect,
    DEMO.effects,
    DEMO.effectEnvelopes,
    DEMO.titles,
  ].map(find);
  const located = stop && locate(rom, DEMO, stop, startTune.operands.stop);
  if (!located || !play || !startEffect || !effects || !envelopes) return null;
  const { memory, bank, shift } = located;
  const { channels } = startEffect.operands;
  const prepare = [call(startTune.operands.stop), ...seedSteps(find(DEMO.seed))];
  return {
    memory,
    bank,
    tables: {
      ...located.tables,
      effects: { list: effects.operands.table, envelopes: envelopes.operands.table, channels },
    },
    startTune: startTune.offset - shift,
    play: play.offset - shift,
    startEffect: (effect) => [...prepare, call(startEffect.offset - shift, { a: effect })],
    titles: titles ? readTitles(memory, titles.operands.table) : undefined,
  };
}

/** A sound bank that the file repeats is taken once. */
export function findBuilds(rom: Rom): Build[] {
  const builds = [
    ...ORIGINAL.play.findAll(rom.bytes).map((play) => originalBuild(rom, play)),
    ...DEMO.startTune.findAll(rom.bytes).map((startTune) => demoBuild(rom, startTune)),
  ].filter((build) => build !== null);
  if (builds.length < 2) return builds;
  const checksums = builds.map(({ memory, bank }) =>
    crc32(memory.bytes.subarray(bank.start - ROM_START, bank.end - ROM_START)),
  );
  return builds.filter((_, index) => checksums.indexOf(checksums[index]) === index);
}
