import { LINEAR_HOLD, SILENT, TRIANGLE, VOLUME_MASK } from "../performance/registers.ts";

/** An effect is a recording: values for eleven registers, and waits between them. */
export type EffectStep = { readonly offset: number; readonly size: number } & (
  | { readonly type: "set"; readonly register: number; readonly value: number }
  | { readonly type: "wait"; readonly frames: number }
  | { readonly type: "end" }
);

export interface EffectCoding {
  /** The byte that names the first register. */
  readonly firstRegister: number;
  readonly end: number;
  /** Null for a byte that is no wait. */
  waitOf(byte: number): number | null;
  /** The channels on which an effect at volume 0 still takes the place of silent music. */
  readonly takenWhileSilent: readonly number[];
}

/** Control, period low and period high of the first three channels, then the noise's control and period. */
export const EFFECT_REGISTERS = 11;
export const REGISTERS_PER_VOICE = 3;

const LONGEST_EFFECT = 0x1000;

/** The steps from an offset on. The last is the end, unless the bytes stop making sense first. */
export function readEffectSteps(bytes: Uint8Array, start: number, coding: EffectCoding): EffectStep[] {
  const steps: EffectStep[] = [];
  for (let offset = start; offset >= 0 && offset < Math.min(bytes.length, start + LONGEST_EFFECT);) {
    const byte = bytes[offset];
    const register = byte - coding.firstRegister;
    const frames = coding.waitOf(byte);
    if (byte === coding.end) return [...steps, { type: "end", offset, size: 1 }];
    if (frames !== null) steps.push({ type: "wait", frames, offset, size: 1 });
    else if (register >= 0 && register < EFFECT_REGISTERS)
      steps.push({ type: "set", register, value: bytes[offset + 1] ?? 0, offset, size: 2 });
    else break;
    offset += steps[steps.length - 1].size;
  }
  return steps;
}

/** The offset after a whole effect; null for anything else. */
export function effectEnd(bytes: Uint8Array, start: number, coding: EffectCoding): number | null {
  const last = readEffectSteps(bytes, start, coding).at(-1);
  return last?.type === "end" ? last.offset + 1 : null;
}

/** Whether bytes that can be read as an effect also sound like one: whole, and with a channel turned on. */
export function isAudibleEffect(bytes: Uint8Array, start: number, coding: EffectCoding): boolean {
  const steps = readEffectSteps(bytes, start, coding);
  const turnsOn = (step: EffectStep): boolean => {
    if (step.type !== "set" || step.register % REGISTERS_PER_VOICE !== 0) return false;
    const flags = step.register === TRIANGLE * REGISTERS_PER_VOICE ? LINEAR_HOLD : SILENT;
    return (step.value & flags) === flags && (step.value & VOLUME_MASK) > 0;
  };
  return steps.at(-1)?.type === "end" && steps.some(turnsOn);
}
