import { APU_STATUS } from "@cartune/core/apu/apu";
import type { Machine } from "@cartune/core/machine";
import type { WriteListener } from "@cartune/music/track/register-log";
import type { Track } from "@cartune/music/track/track";
import { TrackRunner } from "@cartune/music/track/track-runner";

const DMC_ADDRESS = 0x4012;
const DMC_LENGTH = 0x4013;
const DMC_ENABLE = 0x10;
const SAMPLES_START = 0xc000;
const SAMPLE_ALIGNMENT = 64;
const SAMPLE_LENGTH_UNIT = 16;
const LONGEST_INSTRUCTION = 3;
const MEMORY_END = 0x10000;
/** A sample that runs off the end of memory goes on here. */
const SAMPLE_WRAP = 0x8000;

export interface ReplayListeners {
  readonly soundWrite?: WriteListener;
  /** The write just heard may have the DMC play these bytes. */
  readonly sample?: (machine: Machine, address: number, length: number) => void;
  /** Listening to every access makes the replay slow. */
  readonly bus?: BusListener;
}

interface BusListener {
  read(machine: Machine, address: number, value: number): void;
  write(address: number): void;
}

/** Runs a track in silence up to a frame, for those who copy what it does. Returns the console as it then is. */
export function replay(
  track: Track,
  lastFrame: number,
  { soundWrite, sample, bus }: ReplayListeners,
): Machine {
  let machine: Machine;
  let address = SAMPLES_START;
  let length = 1;
  let enabled = false;

  function followDmc(register: number, value: number): void {
    if (register === DMC_ADDRESS) address = SAMPLES_START + value * SAMPLE_ALIGNMENT;
    else if (register === DMC_LENGTH) length = value * SAMPLE_LENGTH_UNIT + 1;
    else if (register === APU_STATUS) enabled = (value & DMC_ENABLE) !== 0;
    else return;
    // A looping sample takes up a new address and length without being started again.
    if (!enabled) return;
    sample?.(machine, address, Math.min(length, MEMORY_END - address));
    if (address + length > MEMORY_END) sample?.(machine, SAMPLE_WRAP, address + length - MEMORY_END);
  }

  const runner = new TrackRunner(track, {
    onMachine(created) {
      machine = created;
      if (bus) observe(created, bus);
    },
    onWrite(frame, cycle, register, value) {
      soundWrite?.(frame, cycle, register, value);
      followDmc(register, value);
    },
  });
  while (runner.frame < lastFrame) runner.runFrame();
  return runner.machine;
}

function observe(machine: Machine, bus: BusListener): void {
  const opcodesSeen = new Int16Array(MEMORY_END).fill(-1);
  machine.observe({
    // Fetches are not reported as reads. Each instruction is told once, at the greatest length that it can have.
    instruction(pc) {
      const opcode = machine.peek(pc);
      if (opcodesSeen[pc] === opcode) return;
      opcodesSeen[pc] = opcode;
      for (let address = pc; address < Math.min(pc + LONGEST_INSTRUCTION, MEMORY_END); address++)
        bus.read(machine, address, machine.peek(address));
    },
    read: (address, value) => bus.read(machine, address, value),
    write: (address) => bus.write(address),
    interrupt: () => undefined,
  });
}

export function peekBytes(machine: Machine, address: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let offset = 0; offset < length; offset++) bytes[offset] = machine.peek(address + offset);
  return bytes;
}
