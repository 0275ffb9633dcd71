import { hexAddress } from "@cartune/core/hex";
import type { Sequencer } from "../driver.ts";
import { DUTY_SHIFT, NOISE, PULSE1, SILENT, TRIANGLE, VOLUME_MASK } from "../performance/registers.ts";
import type { Stage } from "../performance/stage.ts";
import { ROM_START } from "../scanning/rom.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { EFFECT_REGISTERS, readEffectSteps, REGISTERS_PER_VOICE } from "./effect-stream.ts";
import type { EffectCoding, EffectStep } from "./effect-stream.ts";
import { keys } from "./format.ts";
import { CONTROL_FLAGS, Output, TONE_CHANNELS } from "./output.ts";
import type { OutputOptions } from "./output.ts";

export interface EffectSource {
  readonly memory: SoundMemory;
  readonly coding: EffectCoding;
  readonly output: OutputOptions;
  /** Where the effect's pointer is. */
  readonly pointer: number;
}

export function stepsOf({ memory, coding, pointer }: EffectSource): EffectStep[] {
  return readEffectSteps(memory.bytes, memory.word(pointer) - ROM_START, coding);
}

/** Plays an effect over silence. A tick is a frame, and each change of pitch is a note. */
export class EffectSequencer implements Sequencer {
  private readonly steps: EffectStep[];
  private readonly output: Output;
  private readonly registers = Array.from({ length: EFFECT_REGISTERS }, (_, index): number =>
    index % REGISTERS_PER_VOICE === 0 && index !== TRIANGLE * REGISTERS_PER_VOICE ? SILENT : 0,
  );
  /** The address of the step that last set each channel. */
  private readonly sources: number[];
  private next = 0;
  private wait = 0;
  private hasEnded = false;

  constructor(
    private readonly source: EffectSource,
    private readonly stage: Stage,
  ) {
    this.steps = stepsOf(source);
    this.output = new Output(stage, source.output);
    this.sources = TONE_CHANNELS.map(() => source.pointer);
  }

  playFrame(): void {
    const { stage } = this;
    stage.beginTick();
    if (this.hasEnded) stage.stop();
    else if (--this.wait <= 0) this.readSteps();
    for (const channel of TONE_CHANNELS) this.sendChannel(channel);
    this.output.endFrame();
    stage.parts[PULSE1].reach(`${stage.tick}`);
  }

  private readSteps(): void {
    for (const step of this.steps.slice(this.next)) {
      this.next++;
      if (step.type !== "set") {
        this.wait = step.type === "wait" ? step.frames : 0;
        this.hasEnded = step.type === "end";
        return;
      }
      const channel = Math.floor(step.register / REGISTERS_PER_VOICE);
      this.registers[step.register] = step.value;
      this.sources[channel] = ROM_START + step.offset;
    }
    const { memory, pointer } = this.source;
    this.stage.parts[PULSE1].fail(pointer, `The effect at ${hexAddress(memory.word(pointer))} has no end`);
    this.stage.stop();
  }

  private sendChannel(channel: number): void {
    const { stage } = this;
    const first = channel * REGISTERS_PER_VOICE;
    const [control, low, high = 0] = this.registers.slice(first, first + REGISTERS_PER_VOICE);
    if (stage.stopFrame !== null || !this.isHeard(channel, control))
      return this.output.set(channel, CONTROL_FLAGS[channel], null);
    this.output.set(channel, control, (high << 8) | low);

    const part = stage.parts[channel];
    const [lastPeriod, period] = part.periods.slice(-2);
    const [lastLevel, level] = part.levels.slice(-2);
    if (level === 0 || (lastLevel > 0 && period === lastPeriod)) return;
    const timbre = channel === NOISE ? low >> 7 : control >> DUTY_SHIFT;
    part.startNote({ key: keys.effectStep(this.sources[channel]), period, timbre });
  }

  private isHeard(channel: number, control: number): boolean {
    if (channel === TRIANGLE) return control !== 0;
    return (control & VOLUME_MASK) > 0 || this.source.coding.takenWhileSilent.includes(channel);
  }
}
