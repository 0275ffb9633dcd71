import type { Reading, Sequencer } from "../driver.ts";
import { Stage } from "./stage.ts";
import type { Cycle, Part, StageOptions } from "./stage.ts";

/** Twenty minutes of NTSC frames: a piece that has not come round by then has no known length. */
const LONGEST_PIECE_FRAMES = 72_000;
/** A tempo of 0 stops the ticks for ever. No running tempo leaves a gap this long. */
const LONGEST_TICK_FRAMES = 1024;

/** How a piece goes on. It has `ticks` rows and sounds in frames 1 to `frames`. */
export type Form =
  | { readonly type: "loops"; readonly ticks: number; readonly frames: number; readonly loopTick: number }
  | { readonly type: "ends" | "unknown"; readonly ticks: number; readonly frames: number };

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Channels may loop at different lengths. One that has fallen silent for good has no say. */
function commonCycle(parts: readonly Part[]): Cycle {
  let start = 0;
  let length = 1;
  for (const { cycle, lastActiveTick } of parts) {
    if (!cycle || lastActiveTick < 0) continue;
    start = Math.max(start, cycle.start);
    if (lastActiveTick >= cycle.start) length *= cycle.length / greatestCommonDivisor(length, cycle.length);
  }
  return { start, length };
}

/** A sequencer's run through a piece, long enough to know its form. */
export class Performance {
  readonly stage: Stage;
  readonly form: Form;
  private readonly sequencer: Sequencer;

  constructor(
    private readonly reading: Pick<Reading, "sequencer">,
    options?: StageOptions,
  ) {
    this.stage = new Stage(options);
    this.sequencer = reading.sequencer(this.stage);
    this.form = this.findForm();
  }

  /** Plays on until the stage holds the intro and this many loops, and returns the last frame of those. */
  playLoops(loops: number): number {
    const { form, stage } = this;
    if (form.type !== "loops") return stage.frame;
    const endTick = form.loopTick + loops * (form.ticks - form.loopTick);
    this.playUntil(() => stage.tick >= endTick, (loops + 1) * LONGEST_PIECE_FRAMES);
    return (stage.tickFrames[endTick] ?? stage.frame + 1) - 1;
  }

  playTo(frame: number): void {
    this.playUntil(() => false, frame);
  }

  /** False if the piece stopped, or the frames ran out, first. */
  private playUntil(isDone: () => boolean, lastFrame: number): boolean {
    const { stage } = this;
    while (!isDone()) {
      const isFrozen = stage.frame - (stage.tickFrames.at(-1) ?? 0) > LONGEST_TICK_FRAMES;
      if (stage.stopFrame !== null || stage.frame >= lastFrame || isFrozen) return false;
      stage.beginFrame();
      this.sequencer.playFrame();
    }
    return stage.stopFrame === null;
  }

  private findForm(): Form {
    const { stage } = this;
    const haveComeRound = (): boolean => stage.tick >= 0 && !stage.parts.some((part) => part.isSeekingCycle);
    if (!this.playUntil(haveComeRound, LONGEST_PIECE_FRAMES)) return this.formWithoutLoop();

    const { start, length } = commonCycle(stage.parts);
    if (!this.playUntil(() => stage.tick >= start + length, LONGEST_PIECE_FRAMES))
      return this.formWithoutLoop();
    if (!stage.parts.some(({ lastActiveTick }) => lastActiveTick >= start))
      return this.formAfterLastNote(start);
    if (!this.playUntil(() => stage.tick >= start + 2 * length, 2 * LONGEST_PIECE_FRAMES))
      return this.formWithoutLoop();

    return this.loopFrom(this.firstSettledTick(start, length), length);
  }

  private loopFrom(loopTick: number, length: number): Form {
    const { tickFrames, framesPerTick } = this.stage;
    const ticks = loopTick + length;
    // A driver's first tick may be a frame short. Where the tempo makes a loop whole frames, later passes have that many.
    const mean = framesPerTick.slice(loopTick, ticks).reduce((sum, frames) => sum + frames);
    const isWhole = Math.abs(mean - Math.round(mean)) < 1e-6;
    const frames = isWhole ? tickFrames[loopTick] + Math.round(mean) : tickFrames[ticks];
    return { type: "loops", loopTick, ticks, frames: frames - 1 };
  }

  /** Formats with no end command end a jingle by looping over nothing, while its last note rings out. */
  private formAfterLastNote(loopTick: number): Form {
    const { stage } = this;
    this.playTo(stage.frame + LONGEST_TICK_FRAMES);
    const frames = this.lastAudibleFrame();
    if (frames < stage.frame - LONGEST_TICK_FRAMES / 2) return this.endingAt(frames);
    // The note is held for ever.
    const length = Math.min(
      stage.tick - loopTick,
      Math.max(...stage.parts.map(({ cycle }) => cycle?.length ?? 1)),
    );
    return length > 0 ? this.loopFrom(loopTick, length) : this.formWithoutLoop();
  }

  /** The same bytes can sound different the second time, with a tempo or transposition left from the first. */
  private firstSettledTick(start: number, length: number): number {
    const { parts, framesPerTick } = this.stage;
    let settled = start;
    for (let tick = start; tick < start + length; tick++)
      if (framesPerTick[tick] !== framesPerTick[tick + length]) settled = tick + 1;
    for (const { notes } of parts) {
      const first = notes.filter(({ tick }) => tick >= start && tick < start + length);
      const second = notes.filter(({ tick }) => tick >= start + length);
      first.forEach(({ tick, period }, index) => {
        if (period !== second[index]?.period) settled = Math.max(settled, tick + 1);
      });
    }
    return settled;
  }

  private formWithoutLoop(): Form {
    const { stopFrame, frame } = this.stage;
    if (stopFrame !== null) return this.endingAt(stopFrame - 1);
    const lastAudible = this.lastAudibleFrame();
    if (lastAudible < frame - LONGEST_TICK_FRAMES / 2) return this.endingAt(lastAudible);
    return { ...this.endingAt(Math.min(frame, LONGEST_PIECE_FRAMES)), type: "unknown" };
  }

  private endingAt(lastFrame: number): Form & { type: "ends" } {
    const frames = Math.max(lastFrame, 1);
    const ticks = this.stage.tickFrames.findLastIndex((frame) => frame <= frames) + 1;
    return { type: "ends", frames, ticks: Math.max(ticks, 1) };
  }

  private lastAudibleFrame(): number {
    const { stage } = this.stage.isSketch ? new Performance(this.reading) : this;
    return Math.max(...stage.parts.map(({ levels }) => levels.findLastIndex((level) => level > 0)));
  }
}
