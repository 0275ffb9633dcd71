import { counted, dutyName } from "../../score/notation.ts";
import type { ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId } from "../../score/score.ts";
import { effectCurves } from "../performance/effect-curves.ts";
import {
  CHANNEL_TITLES,
  DUTY_SHIFT,
  levelOf,
  NOISE,
  NOISE_PERIOD_MASK,
  NOISE_SHORT_MODE,
  TRIANGLE,
} from "../performance/registers.ts";
import { ROM_START } from "../scanning/rom.ts";
import { EffectSequencer, stepsOf } from "./effect-sequencer.ts";
import type { EffectSource } from "./effect-sequencer.ts";
import { REGISTERS_PER_VOICE } from "./effect-stream.ts";
import type { EffectStep } from "./effect-stream.ts";
import { keys } from "./format.ts";

interface StepWords {
  readonly label: string;
  readonly text: string;
  readonly value: number;
}

function controlWords(channel: number, value: number): string {
  const level = levelOf(channel, value);
  if (channel === TRIANGLE) return level > 0 ? "on" : "off";
  return channel === NOISE ? `volume ${level}` : `volume ${level}, duty ${dutyName(value >> DUTY_SHIFT)}`;
}

function stepWords(step: EffectStep): StepWords {
  if (step.type === "end") return { label: "End", text: "End of the effect", value: 0 };
  if (step.type === "wait")
    return { label: "Wait", text: `Wait ${counted(step.frames, "frame")}`, value: step.frames };
  const { register, value } = step;
  const channel = Math.floor(register / REGISTERS_PER_VOICE);
  const title = CHANNEL_TITLES[channel];
  const words = (name: string, text: string): StepWords => ({
    label: `${title} ${name}`,
    text: `${title}: ${text}`,
    value,
  });
  if (register % REGISTERS_PER_VOICE === 0) return words("volume", controlWords(channel, value));
  if (channel === NOISE)
    return words(
      "period",
      `period ${value & NOISE_PERIOD_MASK}${value & NOISE_SHORT_MODE ? ", short mode" : ""}`,
    );
  const half = register % REGISTERS_PER_VOICE === 1 ? "low" : "high";
  return words(`period, ${half}`, `the period's ${half} byte is ${value}`);
}

export function addEffect(
  builder: ScoreBuilder,
  source: EffectSource,
  effect: number,
  label: string,
): ElementId {
  return builder.element(keys.effect(effect), (id) => {
    const steps = stepsOf(source);
    const fields = steps.map((step) => {
      const address = ROM_START + step.offset;
      const draft = { kind: "field", parent: id, address, size: step.size, ...stepWords(step) } as const;
      return builder.element(keys.effectStep(address), () => draft);
    });
    const last = steps.at(-1);
    const address = last ? ROM_START + steps[0].offset : source.pointer;
    const size = last ? last.offset + last.size - steps[0].offset : 2;
    if (last?.type !== "end") builder.problem(id, last ? address + size : address, `${label} has no end`);
    const shape = effectCurves((stage) => new EffectSequencer(source, stage));
    const text = `Register values for ${counted(shape.frames ?? 0, "frame")}`;
    return { kind: "effect", address, size, label, text, fields, ...shape };
  });
}
