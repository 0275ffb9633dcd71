import { describeStrayPointer, signedByte } from "../../score/notation.ts";
import type { Part } from "../performance/stage.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";

/** An envelope's bytes are values, counts of frames to hold the last value, and a jump that ends it. */
export interface EnvelopeCoding {
  readonly jump: number;
  /** Frames that a hold lasts beyond its count. */
  readonly extraHold: number;
  /** What a first byte that is not a step says: where a release goes on, or whether values add up. */
  readonly header: "release" | "mode" | null;
}

export interface EnvelopeShape {
  readonly size: number;
  readonly values: number[];
  readonly loop: number | null;
  readonly hasEnd: boolean;
}

const FIRST_VALUE = 0x80;
const ZERO_VALUE = 0xc0;
export const ADDING_MODE = 0x80;
/** An 8-bit index reads an envelope. */
const LONGEST_ENVELOPE = 256;
const MOST_FRAMES_SHOWN = 1024;

/** Before its first instrument a channel runs an envelope that sets 0 this often. */
const IDLE_CYCLE = 128;

/** Steps through one envelope. */
export class EnvelopeRunner {
  address: number | null = null;
  value = 0;
  private index = 0;
  private hold = 0;
  private idleFrames = 0;

  constructor(
    private readonly memory: SoundMemory,
    private readonly coding: EnvelopeCoding,
  ) {}

  /** The index that the next step reads, after any jump; null during a hold. */
  get nextIndex(): number | null {
    if (this.address === null || this.hold > 0) return null;
    const { memory, address, index } = this;
    return memory.byte(address + index) === this.coding.jump ? memory.byte(address + index + 1) : index;
  }

  /** Takes the envelope that an instrument points at, and tells the part if that lies outside the ROM. */
  follow(pointer: number, part: Part): number {
    const address = this.memory.word(pointer);
    if (!this.memory.holds(address)) part.meet({ address: pointer, text: describeStrayPointer(address) });
    return (this.address = address);
  }

  restart(index = this.coding.header ? 1 : 0): void {
    this.index = index;
    this.hold = 0;
  }

  release(): void {
    const index = this.address === null ? 0 : this.memory.byte(this.address);
    if (index !== 0) this.restart(index);
  }

  step(): void {
    const { memory, address, coding } = this;
    if (address === null) {
      if (this.idleFrames++ % IDLE_CYCLE === 0) this.value = 0;
      return;
    }
    const index = this.nextIndex;
    if (index === null) {
      this.hold--;
      return;
    }
    const byte = memory.byte(address + index);
    const isAdding = coding.header === "mode" && memory.byte(address) >= ADDING_MODE;
    if (byte >= FIRST_VALUE) this.value = signedByte(byte - ZERO_VALUE) + (isAdding ? this.value : 0);
    else this.hold = byte - 1 + coding.extraHold;
    this.index = (index + 1) & 0xff;
  }
}

/** The bytes up to the last jump. A release goes on after the first. */
export function measureEnvelope(
  memory: SoundMemory,
  coding: EnvelopeCoding,
  address: number,
): { size: number; hasEnd: boolean } {
  const bytes = memory.slice(address, LONGEST_ENVELOPE);
  let jump = bytes.indexOf(coding.jump, Number(coding.header !== null));
  if (coding.header === "release" && jump >= 0 && bytes[0] > jump + 1)
    jump = bytes.indexOf(coding.jump, bytes[0]);
  return jump < 0
    ? { size: bytes.length, hasEnd: false }
    : { size: jump + 2, hasEnd: bytes[jump + 1] < jump };
}

/** The values of a held note, one a frame, until they start over. */
export function readEnvelope(memory: SoundMemory, coding: EnvelopeCoding, address: number): EnvelopeShape {
  const runner = new EnvelopeRunner(memory, coding);
  runner.address = address;
  runner.restart();
  const values: number[] = [];
  const frameOfIndex = new Map<number, number>();
  let loop: number | undefined;
  while (loop === undefined && values.length < MOST_FRAMES_SHOWN) {
    const index = runner.nextIndex;
    loop = index === null ? undefined : frameOfIndex.get(index);
    if (loop !== undefined) break;
    if (index !== null) frameOfIndex.set(index, values.length);
    runner.step();
    values.push(runner.value);
  }
  const lastChange = values.findLastIndex((value) => value !== values.at(-1));
  const extent = measureEnvelope(memory, coding, address);
  if (loop !== undefined && loop <= lastChange) return { ...extent, values, loop };
  return { ...extent, values: values.slice(0, lastChange + 2), loop: null };
}
