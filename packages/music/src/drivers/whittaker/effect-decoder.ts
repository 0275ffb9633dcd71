import { counted } from "../../score/notation.ts";
import type { ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId } from "../../score/score.ts";
import { effectCurves } from "../performance/effect-curves.ts";
import { CHANNEL_TITLES } from "../performance/registers.ts";
import { EffectSequencer } from "./effect-sequencer.ts";
import {
  EFFECT_SIZE,
  effectChannels,
  effectPointerAddress,
  readEffect,
  SETTINGS,
} from "./effect-settings.ts";
import type { EnvelopeTable } from "./envelope-table.ts";
import { keys } from "./events.ts";
import { isInBank } from "./layout.ts";
import type { Build } from "./layout.ts";
import type { TableDecoder } from "./table-decoder.ts";

function channelWords(build: Build, effect: number): string {
  const titles = effectChannels(build, effect).map((channel) => CHANNEL_TITLES[channel].toLowerCase());
  return `on ${titles.join(" and ")}`;
}

function settingFields(
  build: Build,
  builder: ScoreBuilder,
  tables: TableDecoder,
  effect: ElementId,
  start: number,
): ElementId[] {
  const settings = readEffect(build, start);
  return (Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).map((name) => {
    const { offset, size, label, describe } = SETTINGS[name];
    const address = start + offset;
    const target = name === "envelope" ? tables.effectEnvelope(settings.envelope) : null;
    const id = builder.field(effect, { address, size, label, text: describe(settings[name]), target });
    if (name === "envelope" && target === null)
      builder.problem(id, address, `There is no effect envelope ${settings.envelope}`);
    return id;
  });
}

/** Reads the effects, one for each title, and the tables of their addresses and channels. */
export function addEffects(
  build: Build,
  envelopes: EnvelopeTable,
  builder: ScoreBuilder,
  tables: TableDecoder,
  titles: readonly string[],
): void {
  const { effects } = build.tables;
  if (!effects) return;
  const targets = titles.map((label, effect) => {
    const pointer = effectPointerAddress(build, effect);
    const address = build.memory.word(pointer);
    const isPresent = isInBank(build, address);
    const id = builder.element(keys.effect(effect), (self) => {
      const shape = effectCurves((stage) => new EffectSequencer(build, envelopes, stage, effect));
      if (!isPresent)
        return { kind: "effect", address: pointer, size: 2, label, text: "Missing", fields: [], ...shape };
      const length = shape.frames === null ? "never ends" : `lasts ${counted(shape.frames, "frame")}`;
      const text = `Plays ${channelWords(build, effect)}, and ${length}`;
      const fields = settingFields(build, builder, tables, self, address);
      return { kind: "effect", address, size: EFFECT_SIZE, label, text, fields, ...shape };
    });
    return isPresent ? id : null;
  });
  builder.table("Effects", effects.list, 2, titles.length, (id, address, effect) =>
    builder.pointer(id, address, `${effect}`, "Effect", targets[effect]),
  );
  if (effects.channels === null) return;
  builder.table("Effect channels", effects.channels, 1, titles.length, (id, address, effect) => {
    const text = `Effect ${effect} plays ${channelWords(build, effect)}`;
    return builder.field(id, { address, size: 1, label: `${effect}`, text, target: targets[effect] });
  });
}
