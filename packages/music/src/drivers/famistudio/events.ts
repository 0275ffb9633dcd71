import type { Action, StreamEvent } from "../famitone-family/format.ts";
import { readCommand, readWaitOrInstrument } from "../famitone2/events.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import type { Build, Generation } from "./build.ts";

/** Two opcodes mean one thing with FamiTracker's tempo and another with FamiStudio's. */
type Opcode = Action | readonly [famitracker: Action, famistudio: Action];

const DELAY_OR_TEMPO: readonly Opcode[] = [
  ["delay note", "tempo"],
  ["delay cut", "tempo restart"],
];
const EFFECTS: readonly Opcode[] = [
  "vibrato",
  "vibrato off",
  "arpeggio",
  "arpeggio off",
  "arpeggio restart",
  "fine pitch",
  "duty",
];
const FIRST_OF_4: readonly Opcode[] = ["note", "reference", "loop", "no attack"];
const REST_OF_4: readonly Opcode[] = [
  "release",
  "speed",
  ...DELAY_OR_TEMPO,
  ...EFFECTS,
  "slide",
  "volume slide",
  "dmc level",
  "phase reset",
];

const OPCODES: Readonly<Record<Generation, { readonly first: number; readonly list: readonly Opcode[] }>> = {
  "3": {
    first: 0x61,
    list: [
      "slide",
      "no attack",
      ...EFFECTS,
      ...DELAY_OR_TEMPO,
      "unknown",
      "unknown",
      "volume slide",
      "dmc level",
    ],
  },
  "4.0": { first: 0x40, list: [...FIRST_OF_4, ...REST_OF_4] },
  "4.2": { first: 0x40, list: [...FIRST_OF_4, "end", ...REST_OF_4, "instrument"] },
};

const FIRST_VOLUME = 0x70;
const FIRST_WAIT_OR_INSTRUMENT = 0x80;
const RELEASE_OF_3 = 0xf9;
/** From version 4, one-byte notes begin an octave up, and so do samples. */
export const COMMON_NOTE_OFFSET = 12;

function noteEvent(note: number, size: number): StreamEvent {
  return { action: note === 0 ? "stop" : "note", size, value: note };
}

function withOperands(memory: SoundMemory, address: number, action: Action): StreamEvent {
  const [first, second, third] = [1, 2, 3].map((index) => memory.byte(address + index));
  switch (action) {
    case "note":
      return noteEvent(first, 2);
    case "speed":
    case "delay note":
    case "delay cut":
    case "fine pitch":
    case "duty":
    case "dmc level":
    case "instrument":
      return { action, size: 2, value: first };
    case "loop":
    case "tempo":
    case "vibrato":
    case "arpeggio":
      return { action, size: 3, value: 0, pointer: memory.word(address + 1) };
    case "reference":
      return { action, size: 4, value: first, pointer: memory.word(address + 2) };
    case "volume slide":
      return { action, size: 3, value: 0, step: first, goal: second };
    case "slide":
      return { action, size: 4, step: first, value: second, goal: third };
    default:
      return { action, size: 1, value: memory.byte(address) };
  }
}

export function readEvent({ generation, tempo }: Build, memory: SoundMemory, address: number): StreamEvent {
  const byte = memory.byte(address);
  const { first, list } = OPCODES[generation];
  if (byte < first) return noteEvent(byte === 0 || generation === "3" ? byte : byte + COMMON_NOTE_OFFSET, 1);
  if (byte < FIRST_VOLUME) {
    const opcode = list.at(byte - first) ?? "unknown";
    return withOperands(
      memory,
      address,
      typeof opcode === "string" ? opcode : opcode[Number(tempo === "famistudio")],
    );
  }
  if (byte < FIRST_WAIT_OR_INSTRUMENT) return { action: "volume", size: 1, value: byte - FIRST_VOLUME };
  if (generation === "3")
    return byte === RELEASE_OF_3 ? { action: "release", size: 1, value: 0 } : readCommand(memory, address);
  return readWaitOrInstrument(byte);
}
