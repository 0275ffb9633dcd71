import { hexAddress } from "@cartune/core/hex";
import { CHANNEL_COUNT } from "../famitone-family/format.ts";
import type { SongField, StreamEvent } from "../famitone-family/format.ts";
import { FIRST_SPEED, SPEED_UNIT, tempoStep } from "../famitone-family/tempo.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";

/** Decides how often the engine runs in a frame, and which of its runs read a row. */
export interface Clock {
  readonly framesPerRow: number;
  playFrame(run: (isRow: boolean) => void): void;
  /** A speed or tempo command. */
  perform(event: StreamEvent): void;
}

/** FamiTracker's tempo. Unlike FamiTone2, the engine adds the step after the test. */
export class RowClock implements Clock {
  private readonly step: number;
  private speed = FIRST_SPEED;
  private count = FIRST_SPEED * SPEED_UNIT;

  constructor(memory: SoundMemory, song: number, isPal: boolean) {
    this.step = tempoStep(memory, song, isPal);
  }

  get framesPerRow(): number {
    return Math.max((this.speed * SPEED_UNIT) / this.step, 1);
  }

  playFrame(run: (isRow: boolean) => void): void {
    const isRow = this.count >= this.speed * SPEED_UNIT;
    if (isRow) this.count -= this.speed * SPEED_UNIT;
    run(isRow);
    this.count = (this.count + this.step) & 0xffff;
  }

  perform({ action, value }: StreamEvent): void {
    if (action === "speed") this.speed = value;
  }
}

const GAPS_OFFSET = 2 * CHANNEL_COUNT;
const SYSTEM_OFFSET = GAPS_OFFSET + 2;
const WRITTEN_FOR_PAL = 2;
const GAPS_END = 0x80;
const NTSC_FRAMES_PER_PAL_FRAME = 6 / 5;

export function frameTempoFields(memory: SoundMemory, song: number): SongField[] {
  const gaps = hexAddress(memory.word(song + GAPS_OFFSET));
  const system = memory.byte(song + SYSTEM_OFFSET) & WRITTEN_FOR_PAL ? "PAL" : "NTSC";
  return [
    {
      address: song + GAPS_OFFSET,
      size: 2,
      label: "Tempo",
      text: `Frames to skip or double, listed at ${gaps}`,
    },
    { address: song + SYSTEM_OFFSET, size: 2, label: "System", text: `Written for ${system}` },
  ];
}

/** FamiStudio's tempo: a row a frame. On the other TV system, listed frames run twice or not at all. */
export class FrameClock implements Clock {
  readonly framesPerRow: number;
  private readonly runsInListedFrame: number;
  private gaps: number;
  private index = 0;
  private framesLeft: number;

  constructor(
    private readonly memory: SoundMemory,
    song: number,
    isPal: boolean,
  ) {
    const isWrittenForPal = (memory.byte(song + SYSTEM_OFFSET) & WRITTEN_FOR_PAL) !== 0;
    const extraRuns = Number(isPal) - Number(isWrittenForPal);
    this.runsInListedFrame = 1 + extraRuns;
    this.framesPerRow = NTSC_FRAMES_PER_PAL_FRAME ** -extraRuns;
    this.gaps = memory.word(song + GAPS_OFFSET);
    this.framesLeft = memory.byte(this.gaps) + 1;
  }

  playFrame(run: (isRow: boolean) => void): void {
    if (--this.framesLeft !== 0) return run(true);
    if (this.memory.byte(this.gaps + ++this.index) >= GAPS_END) this.index = 1;
    this.framesLeft = this.memory.byte(this.gaps + this.index);
    for (let count = 0; count < this.runsInListedFrame; count++) run(true);
  }

  perform({ action, pointer = this.gaps }: StreamEvent): void {
    if (action === "speed") return;
    this.gaps = pointer;
    this.index = 0;
    this.framesLeft = this.memory.byte(pointer);
  }
}
