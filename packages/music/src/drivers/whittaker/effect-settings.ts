import { hexByte } from "@cartune/core/hex";
import { counted, dutyName } from "../../score/notation.ts";
import { DUTY_SHIFT, NOISE, PULSE1, PULSE2 } from "../performance/registers.ts";
import type { Build } from "./layout.ts";

interface Setting {
  readonly offset: number;
  readonly size: 1 | 2;
  readonly label: string;
  readonly describe: (value: number) => string;
}

export const EFFECT_SIZE = 14;
/** Slides from this value up lengthen the period. */
export const SLIDE_DOWN = 0x80;

export function describeDuty(value: number): string {
  const flags = value & 0x3f;
  return `Duty ${dutyName(value >> DUTY_SHIFT)}${flags === 0x30 ? "" : `, with flags ${hexByte(flags)}`}`;
}

function describeSlide(value: number): string {
  if (value === 0) return "No slide";
  return value < SLIDE_DOWN ? "The period falls, so the pitch rises" : "The period rises, so the pitch falls";
}

function setting(offset: number, size: 1 | 2, label: string, describe: Setting["describe"]): Setting {
  return { offset, size, label, describe };
}

const frames = (value: number): string => counted(value, "frame");

export const SETTINGS = {
  frames: setting(0, 1, "Length", (value) => `Lasts ${frames(value)}`),
  restartInterval: setting(1, 1, "Restart interval", (value) => `${frames(value)} between pitch restarts`),
  period: setting(2, 2, "Starting period", (value) => `Starts at period ${value}`),
  slideStep: setting(4, 2, "Slide step", (value) => `Each slide step changes the period by ${value}`),
  duty: setting(6, 1, "Duty and flags", describeDuty),
  isRandom: setting(7, 1, "Random offset", (value) => `${value ? "A" : "No"} random offset at each restart`),
  slide: setting(8, 1, "Slide", describeSlide),
  restarts: setting(9, 1, "Restarts", (value) => counted(value, "pitch restart")),
  envelope: setting(10, 1, "Volume envelope", (value) => `Effect envelope ${value}`),
  envelopeInterval: setting(
    11,
    1,
    "Envelope rate",
    (value) => `${frames(value || 256)} to each envelope step`,
  ),
  isEndless: setting(12, 1, "Loop for ever", (value) => (value ? "Never ends" : "Ends after its length")),
  slideInterval: setting(13, 1, "Slide interval", (value) => `${frames(value || 1)} between slide steps`),
};

export type EffectSettings = Readonly<Record<keyof typeof SETTINGS, number>>;

/** By an effect's entry in the channel table. */
const CHANNEL_CHOICES = [[PULSE1], [PULSE2], [NOISE], [PULSE1, NOISE], [PULSE2, NOISE]];

export function effectPointerAddress({ tables }: Build, effect: number): number {
  return (tables.effects?.list ?? 0) + 2 * effect;
}

export function effectEnvelopeAddress({ memory, tables }: Build, index: number): number {
  return memory.word((tables.effects?.envelopes ?? 0) + ((2 * index) & 0xff));
}

export function readEffect({ memory }: Build, address: number): EffectSettings {
  const entries = Object.entries(SETTINGS).map(([name, { offset, size }]) => [
    name,
    size === 2 ? memory.word(address + offset) : memory.byte(address + offset),
  ]);
  return Object.fromEntries(entries) as EffectSettings;
}

export function effectChannels({ memory, tables }: Build, effect: number): readonly number[] {
  const table = tables.effects?.channels ?? null;
  return CHANNEL_CHOICES[table === null ? 0 : memory.byte(table + effect)] ?? CHANNEL_CHOICES[0];
}
