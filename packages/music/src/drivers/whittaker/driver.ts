import type { Region } from "@cartune/core/timing";
import { ScoreBuilder } from "../../score/score-builder.ts";
import type { KeyedScore } from "../../score/score-builder.ts";
import { call } from "../../track/track.ts";
import type { Driver, Piece } from "../driver.ts";
import { lazy } from "../../lazy.ts";
import { addEffects } from "./effect-decoder.ts";
import { EffectSequencer } from "./effect-sequencer.ts";
import { effectChannels } from "./effect-settings.ts";
import { eliteEffectTitle, eliteTuneTitle } from "./elite-titles.ts";
import { envelopeTables } from "./envelope-table.ts";
import { keys } from "./events.ts";
import type { Build } from "./layout.ts";
import { findBuilds } from "./scanner.ts";
import { TuneSequencer } from "./sequencer.ts";
import { TableDecoder } from "./table-decoder.ts";
import { measureTables } from "./table-sizes.ts";
import { TuneDecoder } from "./tune-decoder.ts";

const NAME = "Whittaker";

function piecesOf(build: Build, region: Region): Piece[] {
  const { memory, titles } = build;
  const sizes = measureTables(build);
  const envelopes = envelopeTables(build, sizes);
  const tunes = Array.from(
    { length: sizes.tunes },
    (_, tune) => titles?.tunes[tune] || (eliteTuneTitle(build, tune) ?? `Tune ${tune + 1}`),
  );
  const effects = Array.from(
    { length: sizes.effects },
    (_, effect) => titles?.effects[effect] || (eliteEffectTitle(build, effect) ?? `Effect ${effect}`),
  );

  const score = lazy((): KeyedScore => {
    const builder = new ScoreBuilder(NAME, memory);
    const tables = new TableDecoder(build, envelopes, builder);
    const tuneDecoder = new TuneDecoder(build, builder, tables, region);
    tunes.forEach((title, tune) => tuneDecoder.tune(tune, title));
    tables.addTables(sizes.periods, region);
    addEffects(build, envelopes.effect, builder, tables, effects);
    return builder.finish();
  });

  const play = [call(build.play)];
  const tunePiece = (title: string, tune: number): Piece => ({
    kind: "music",
    title,
    memory,
    start: [call(build.startTune, { a: tune })],
    play,
    reading: {
      score,
      key: keys.tune(tune),
      sequencer: (stage) => new TuneSequencer(build, envelopes, stage, tune),
    },
  });
  const effectPiece = (title: string, effect: number): Piece => ({
    kind: "effect",
    title,
    memory,
    start: build.startEffect(effect, effectChannels(build, effect)),
    play,
    reading: {
      score,
      key: keys.effect(effect),
      sequencer: (stage) => new EffectSequencer(build, envelopes.effect, stage, effect),
    },
  });
  return [...tunes.map(tunePiece), ...effects.map(effectPiece)];
}

/** David Whittaker's driver as NES Elite has it, and the demo cartridge's driver for the same format. */
export const whittaker: Driver = {
  name: NAME,
  oftenEdited: false,
  scan: (rom, region) => findBuilds(rom).flatMap((build) => piecesOf(build, region)),
};
