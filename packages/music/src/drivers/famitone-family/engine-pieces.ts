import type { Region } from "@cartune/core/timing";
import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import { call } from "../../track/track.ts";
import type { Call } from "../../track/track.ts";
import type { Piece } from "../driver.ts";
import { NOISE, PULSE1, PULSE2 } from "../performance/registers.ts";
import type { Rom } from "../scanning/rom.ts";
import type { Segment, SoundMemory } from "../scanning/sound-memory.ts";
import { findBareLists, findHeadedLists } from "./effect-lists.ts";
import type { EffectCoding } from "./effect-stream.ts";
import type { EngineCode } from "./engine.ts";
import type { OutputOptions } from "./output.ts";
import { placeData } from "./placement.ts";
import { effectReadings, songReadings } from "./readings.ts";
import type { SongBlock } from "./readings.ts";
import { findSongLists } from "./song-lists.ts";
import type { SongList } from "./song-lists.ts";

/** A copy of FamiTone2 or the FamiStudio engine, with what its own scanner found out. */
export interface Engine {
  readonly code: EngineCode;
  readonly segment: Segment;
  readonly channelCount: number;
  readonly chips: readonly ExpansionChip[];
  readonly output: OutputOptions;
  /** Null for a build that cannot be decoded. */
  readonly readBlock: ((memory: SoundMemory, list: SongList) => SongBlock) | null;
}

export const EFFECT_CODING: EffectCoding = {
  firstRegister: 0x80,
  end: 0,
  waitOf: (byte) => (byte < 0x80 ? byte : null),
  takenWhileSilent: [PULSE1, PULSE2, NOISE],
};

/** The drivers take an address in X and Y. */
export function callWithAddress(routine: number, address: number, a?: number): Call {
  return call(routine, { a, x: address & 0xff, y: address >> 8 });
}

function initCall({ init, isPal }: EngineCode, block: number): Call {
  return callWithAddress(init, block, isPal ? 0 : 1);
}

function songPieces(rom: Rom, engines: readonly Engine[], region: Region): Piece[] {
  const [{ code, channelCount }] = engines;
  const lists = findSongLists(rom.bytes, { headerSize: code.headerSize, channelCount });
  return placeData(rom, engines, lists).flatMap(({ engine, data, memory }) => {
    const readings = engine.readBlock ? songReadings(engine.readBlock(memory, data), region) : [];
    return data.songs.map((_, song) => ({
      kind: "music",
      title: null,
      memory,
      chips: engine.chips,
      start: [initCall(engine.code, data.address), call(engine.code.playSong, { a: song })],
      play: [call(engine.code.update)],
      reading: readings.at(song) ?? null,
    }));
  });
}

function effectPieces(driver: string, rom: Rom, engines: readonly Engine[]): Piece[] {
  const able = engines.filter(({ code }) => code.effects);
  if (able.length === 0) return [];
  const [{ code: first }] = able;
  const usesPal = first.isDual && first.isPal;
  const lists = first.effects?.hasHeader
    ? findHeadedLists(rom.bytes, EFFECT_CODING, usesPal)
    : findBareLists(rom.bytes, EFFECT_CODING, 2, Number(usesPal));
  return placeData(rom, able, lists).flatMap(({ engine: { code, chips, output }, data, memory }) => {
    const { effects } = code;
    if (!effects) return [];
    const coding = effects.yieldsWhenSilent ? { ...EFFECT_CODING, takenWhileSilent: [] } : EFFECT_CODING;
    // With no song playing, any address will do for the music.
    const prepare = [initCall(code, data.address), callWithAddress(effects.init, data.address)];
    return effectReadings(driver, { memory, coding, output }, data.pointers).map((reading, effect) => ({
      kind: "effect",
      title: null,
      memory,
      chips,
      start: [...prepare, call(effects.play, { a: effect })],
      play: [call(code.update)],
      reading: chips.length === 0 ? reading : null,
    }));
  });
}

/** Every song and effect in a file that these copies of a driver can play. */
export function enginePieces(driver: string, rom: Rom, engines: readonly Engine[], region: Region): Piece[] {
  return engines.length === 0
    ? []
    : [...songPieces(rom, engines, region), ...effectPieces(driver, rom, engines)];
}
