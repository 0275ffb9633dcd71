import type { ElementKey } from "../../score/score-builder.ts";
import type { EventRole } from "../../score/score.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import type { Voice } from "../voice.ts";

export type Action =
  | "note"
  | "length"
  | "speed"
  | "switch list"
  | "volume envelope"
  | "cut"
  | "pitch envelope"
  | "rest"
  | "tie"
  | "duty"
  | "transpose all"
  | "transpose"
  | "sweep"
  | "stop"
  | "next section"
  | "stall";

export interface StreamEvent {
  readonly key: ElementKey;
  readonly address: number;
  readonly size: number;
  readonly action: Action;
  readonly role: EventRole;
  /** A note's number, a length in ticks, or a command's operand. */
  readonly value: number;
}

interface Command {
  readonly action: Action;
  readonly role: EventRole;
  readonly operandSize: number;
}

const FIRST_LENGTH = 0x60;
const FIRST_COMMAND = 0x80;

function command(action: Action, operandSize: number, role: EventRole = "command"): Command {
  return { action, role, operandSize };
}

const NOISE_COMMANDS: Readonly<Record<number, Command>> = {
  0xf4: command("speed", 1),
  0xf5: command("switch list", 2, "flow"),
  0xf6: command("volume envelope", 1),
  0xf7: command("pitch envelope", 1),
  0xf8: command("rest", 0, "rest"),
  0xf9: command("tie", 0, "wait"),
  0xfe: command("stop", 0),
  0xff: command("next section", 0, "flow"),
};
const PITCHED_COMMANDS = {
  ...NOISE_COMMANDS,
  0xfb: command("transpose all", 1),
  0xfc: command("transpose", 1),
};

const COMMANDS: Readonly<Record<Voice, Readonly<Partial<Record<number, Command>>>>> = {
  pulse: { ...PITCHED_COMMANDS, 0xfa: command("duty", 1), 0xfd: command("sweep", 1) },
  triangle: { ...PITCHED_COMMANDS, 0xf6: command("cut", 1) },
  noise: NOISE_COMMANDS,
  dmc: {},
};

export const keys = {
  tune: (tune: number): ElementKey => `tune ${tune}`,
  effect: (effect: number): ElementKey => `effect ${effect}`,
  list: (voice: Voice, address: number): ElementKey => `${voice} list ${address}`,
  section: (voice: Voice, address: number): ElementKey => `${voice} section ${address}`,
  volumeEnvelope: (index: number): ElementKey => `volume ${index}`,
  pitchEnvelope: (index: number): ElementKey => `pitch ${index}`,
  effectEnvelope: (index: number): ElementKey => `effect volume ${index}`,
};

export function readEvent(memory: SoundMemory, voice: Voice, address: number): StreamEvent {
  const key = `${voice} ${address}`;
  const byte = memory.byte(address);
  if (byte < FIRST_LENGTH) return { key, address, size: 1, action: "note", role: "note", value: byte };
  if (byte < FIRST_COMMAND)
    return { key, address, size: 1, action: "length", role: "command", value: byte - FIRST_LENGTH + 1 };
  const known = COMMANDS[voice][byte];
  if (!known) return { key, address, size: 1, action: "stall", role: "unknown", value: byte };
  const { action, role, operandSize } = known;
  const value = operandSize === 2 ? memory.word(address + 1) : memory.byte(address + 1);
  return { key, address, size: 1 + operandSize, action, role, value };
}

/** Whether the channel reads no further in this section. */
export function endsSection({ action }: StreamEvent): boolean {
  return action === "next section" || action === "switch list" || action === "stop" || action === "stall";
}
