import type { StreamEvent } from "../famitone-family/format.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";

const FIRST_COMMAND = 0x80;
const SPEED = 0xfb;
const LOOP = 0xfd;
const REFERENCE = 0xff;

export function readWaitOrInstrument(byte: number): StreamEvent {
  const value = (byte - FIRST_COMMAND) >> 1;
  return byte & 1
    ? { action: "wait", size: 1, value, emptyRows: value }
    : { action: "instrument", size: 1, value };
}

/** The commands from $80 up, which the FamiStudio engine kept until its version 4. */
export function readCommand(memory: SoundMemory, address: number): StreamEvent {
  const byte = memory.byte(address);
  if (byte === SPEED) return { action: "speed", size: 2, value: memory.byte(address + 1) };
  if (byte === LOOP) return { action: "loop", size: 3, value: 0, pointer: memory.word(address + 1) };
  if (byte === REFERENCE)
    return {
      action: "reference",
      size: 4,
      value: memory.byte(address + 1),
      pointer: memory.word(address + 2),
    };
  return readWaitOrInstrument(byte);
}

export function readEvent(memory: SoundMemory, address: number): StreamEvent {
  const byte = memory.byte(address);
  if (byte >= FIRST_COMMAND) return readCommand(memory, address);
  const note = byte >> 1;
  return { action: note === 0 ? "stop" : "note", size: 1, value: note, emptyRows: byte & 1 };
}
