import type { Region } from "@cartune/core/timing";
import { call } from "../../track/track.ts";
import type { Call } from "../../track/track.ts";
import type { Driver, Piece } from "../driver.ts";
import { findBareLists } from "../famitone-family/effect-lists.ts";
import { callWithAddress } from "../famitone-family/engine-pieces.ts";
import { placeData } from "../famitone-family/placement.ts";
import { effectReadings, songReadings } from "../famitone-family/readings.ts";
import type { Rom } from "../scanning/rom.ts";
import { EFFECT_CODING, NAME, readBlock } from "./format.ts";
import { findEngines, findSongs } from "./scanner.ts";
import type { Engine } from "./scanner.ts";

function initCalls({ init, samplesInit, samples }: Engine, region: Region): Call[] {
  const setSamples = samplesInit !== null && samples !== null ? [callWithAddress(samplesInit, samples)] : [];
  return [call(init, { a: Number(region === "ntsc") }), ...setSamples];
}

function songPieces(rom: Rom, engines: readonly Engine[], region: Region): Piece[] {
  return placeData(rom, engines, findSongs(rom)).map(({ engine, data: { address }, memory }) => ({
    kind: "music",
    title: null,
    memory,
    start: [...initCalls(engine, region), callWithAddress(engine.playSong, address)],
    play: [call(engine.update)],
    reading: songReadings(readBlock(engine, memory, address, region), region)[0],
  }));
}

function effectPieces(rom: Rom, engines: readonly Engine[], region: Region): Piece[] {
  return placeData(rom, engines, findBareLists(rom.bytes, EFFECT_CODING)).flatMap(
    ({ engine, data, memory }) => {
      const { effects, output } = engine;
      if (!effects) return [];
      const prepare = [...initCalls(engine, region), callWithAddress(effects.init, data.address)];
      return effectReadings(NAME, { memory, coding: EFFECT_CODING, output }, data.pointers).map(
        (reading, effect) => ({
          kind: "effect",
          title: null,
          memory,
          start: [...prepare, call(effects.play, { a: effect })],
          play: [call(engine.update)],
          reading,
        }),
      );
    },
  );
}

/** Shiru's first FamiTone, which early copies of neslib have. */
export const famitone: Driver = {
  name: NAME,
  oftenEdited: true,
  scan(rom, region) {
    const engines = findEngines(rom);
    return engines.length === 0
      ? []
      : [...songPieces(rom, engines, region), ...effectPieces(rom, engines, region)];
  },
};
