import { ACTIONS, DEFAULT_KEYS } from "../play/input/bindings.ts";
import type { Bindings } from "../play/input/bindings.ts";

const SETTINGS_VERSION = 1;

/** The first of each is the default. */
const CHOICES = {
  theme: ["dark", "light"],
  scaling: ["fit", "whole"],
  aspect: ["square", "television"],
  overscan: ["television", "none", "all"],
  touchControls: ["auto", "shown", "hidden"],
} as const;

export type Choices = { readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

export interface Settings extends Choices {
  /** From 0 to 1. */
  readonly volume: number;
  readonly muted: boolean;
  /** One for each of the two players. */
  readonly keys: readonly Bindings[];
  /** For the gamepads that have been remapped, by `Gamepad.id`. */
  readonly gamepads: Readonly<Partial<Record<string, Bindings>>>;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function parseFields(text: string | null): Record<string, unknown> {
  try {
    const fields = fieldsOf(JSON.parse(text ?? "{}"));
    return fields.version === SETTINGS_VERSION ? fields : {};
  } catch {
    return {};
  }
}

function readBindings(value: unknown): Bindings {
  const fields = fieldsOf(value);
  const isInputList = (inputs: unknown): boolean =>
    Array.isArray(inputs) && inputs.every((input) => typeof input === "string");
  const valid = ACTIONS.filter((action) => isInputList(fields[action]));
  return Object.fromEntries(valid.map((action) => [action, fields[action]]));
}

/** Whatever is missing or damaged takes its default, and the rest is kept. */
export function parseSettings(text: string | null): Settings {
  const fields = parseFields(text);
  const { volume } = fields;
  const choices = Object.entries(CHOICES).map(([name, values]) => [
    name,
    values.find((value) => value === fields[name]) ?? values[0],
  ]);
  const gamepads = Object.entries(fieldsOf(fields.gamepads));
  return {
    ...(Object.fromEntries(choices) as Choices),
    volume: typeof volume === "number" && volume >= 0 && volume <= 1 ? volume : 1,
    muted: fields.muted === true,
    keys: DEFAULT_KEYS.map((keys, player) => ({ ...keys, ...readBindings(fieldsOf(fields.keys)[player]) })),
    gamepads: Object.fromEntries(gamepads.map(([id, bindings]) => [id, readBindings(bindings)])),
  };
}

export function formatSettings(settings: Settings): string {
  return JSON.stringify({ version: SETTINGS_VERSION, ...settings });
}
