import type { Region } from "@cartune/core/timing";
import { ScoreBuilder } from "../../score/score-builder.ts";
import type { KeyedScore } from "../../score/score-builder.ts";
import type { Reading, Sequencer } from "../driver.ts";
import { lazy } from "../../lazy.ts";
import type { Stage } from "../performance/stage.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { addEffect } from "./effect-decoder.ts";
import { EffectSequencer } from "./effect-sequencer.ts";
import type { EffectSource } from "./effect-sequencer.ts";
import { keys } from "./format.ts";
import type { Format, Song, SongSource } from "./format.ts";
import { SongDecoder } from "./song-decoder.ts";

export interface SongBlock {
  readonly driver: string;
  readonly memory: SoundMemory;
  readonly format: Format;
  readonly songs: readonly Song[];
  sequencer(source: SongSource, stage: Stage): Sequencer;
}

/** A reading of each song in a block, with one score between them. */
export function songReadings(block: SongBlock, region: Region): Reading[] {
  const { driver, memory, format, songs } = block;
  const score = lazy((): KeyedScore => {
    const builder = new ScoreBuilder(driver, memory);
    const decoder = new SongDecoder(memory, format, builder, region);
    songs.forEach((song, index) => decoder.addSong(song, `Song ${index}`));
    decoder.addPeriodTables();
    return builder.finish();
  });
  return songs.map((song) => ({
    score,
    key: keys.song(song.address),
    sequencer: (stage) => block.sequencer({ memory, format, song }, stage),
  }));
}

/** A reading of each effect in a list, with one score between them. */
export function effectReadings(
  driver: string,
  list: Omit<EffectSource, "pointer">,
  pointers: readonly number[],
): Reading[] {
  const sources = pointers.map((pointer) => ({ ...list, pointer }));
  const score = lazy((): KeyedScore => {
    const builder = new ScoreBuilder(driver, list.memory);
    const effects = sources.map((source, effect) => addEffect(builder, source, effect, `Effect ${effect}`));
    const stride = pointers.length > 1 ? pointers[1] - pointers[0] : 2;
    builder.table("Effects", pointers[0], stride, pointers.length, (id, address, effect) =>
      builder.pointer(id, address, `${effect}`, "Effect", effects[effect]),
    );
    return builder.finish();
  });
  return sources.map((source, effect) => ({
    score,
    key: keys.effect(effect),
    sequencer: (stage) => new EffectSequencer(source, stage),
  }));
}
