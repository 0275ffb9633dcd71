import type { ElementKey } from "../../score/score-builder.ts";
import type { EventRole } from "../../score/score.ts";
import type { RegisterLogBuilder } from "../../track/register-log.ts";
import { CHANNEL_NAMES, SHORTEST_PULSE_PERIOD, TRIANGLE } from "./registers.ts";

export interface Moment {
  readonly tick: number;
  readonly frame: number;
}

/** An event of the score, as a sequencer names it. */
export interface EventRead {
  readonly key: ElementKey;
  readonly address: number;
  readonly role: EventRole;
}

export interface NoteStart {
  readonly key: ElementKey;
  /** The timer value of the written note, before any envelope. Noise and DMC: the rate index. */
  readonly period: number;
  /** The timer value that is written first, where the note's first frame goes on to change it. */
  readonly firstPeriod?: number;
  readonly timbre?: number;
  readonly uses?: readonly ElementKey[];
}

/** Data that the driver's code would not survive, or would read from outside the music. */
export interface Damage {
  readonly address: number;
  readonly text: string;
}

/** Damage, as a channel comes to it. */
export interface Fault extends Damage {
  readonly frame: number;
  readonly channel: number;
}

/** The ticks after which a channel's reading repeats. */
export interface Cycle {
  readonly start: number;
  readonly length: number;
}

export interface StageOptions {
  /** A sketch is quick: it has the ticks and notes, and a sequencer may leave out their sound. */
  readonly isSketch?: boolean;
  /** Takes the register writes. */
  readonly log?: RegisterLogBuilder;
}

/** A channel that reads in a circle is shown going round once. */
function dropRepeats(marks: (Moment & { readonly key: ElementKey })[], tick: number): void {
  const circling = marks.splice(marks.findLastIndex((mark) => mark.tick < tick) + 1);
  marks.push(...new Map(circling.map((mark) => [mark.key, mark])).values());
}

/** What one channel does in a performance. */
export class Part {
  readonly reads: (EventRead & Moment)[] = [];
  readonly notes: (NoteStart & Moment)[] = [];
  readonly sections: (Moment & { readonly key: ElementKey })[] = [];
  /** By frame. */
  readonly periods: number[] = [0];
  readonly levels: number[] = [0];
  cycle: Cycle | null = null;
  /** The last tick on which it played a note or steered the other channels. */
  lastActiveTick = -1;
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly stage: Stage,
    readonly channel: number,
  ) {}

  /** Whether it reads at all, and has not come round yet. */
  get isSeekingCycle(): boolean {
    return this.cycle === null && this.positions.size > 0;
  }

  read({ key, address, role }: EventRead): void {
    if (!this.stage.isSketch)
      this.reads.push({ key, address, role, tick: this.stage.tick, frame: this.stage.frame });
  }

  startNote({ key, period, firstPeriod, timbre, uses }: NoteStart): void {
    const { tick, frame } = this.stage;
    this.notes.push({ key, period, firstPeriod, timbre, uses, tick, frame });
    this.lastActiveTick = tick;
  }

  /** Marks a command that the other channels feel, so that this one counts for the loop even if silent. */
  steerOthers(): void {
    this.lastActiveTick = this.stage.tick;
  }

  enterSection(key: ElementKey): void {
    this.sections.push({ key, tick: this.stage.tick, frame: this.stage.frame });
  }

  /** After a read: all the state that decides what the channel reads next, and when. */
  reach(position: string): void {
    if (this.cycle) return;
    const start = this.positions.get(position);
    if (start === undefined) this.positions.set(position, this.stage.tick);
    else if (start < this.stage.tick) this.cycle = { start, length: this.stage.tick - start };
  }

  /** What is heard from this frame on. */
  sound(period: number, level: number): void {
    if (this.stage.isSketch) return;
    this.periods[this.stage.frame] = period;
    this.levels[this.stage.frame] = this.channel < TRIANGLE && period < SHORTEST_PULSE_PERIOD ? 0 : level;
  }

  /** Takes note of damage that the channel plays on through. */
  meet(damage: Damage | null): void {
    if (damage) this.stage.fault ??= { ...damage, frame: this.stage.frame, channel: this.channel };
  }

  /** The channel reads no more. */
  fail(address: number, text: string): void {
    this.meet({ address, text });
    dropRepeats(this.reads, this.stage.tick);
    dropRepeats(this.sections, this.stage.tick);
    this.cycle = { start: this.stage.tick + 1, length: 1 };
  }
}

/** Takes down what a sequencer does: its register writes, and the music that they come from. */
export class Stage {
  readonly parts = CHANNEL_NAMES.map((_, channel) => new Part(this, channel));
  readonly tickFrames: number[] = [];
  /** The tempo in force after each tick's commands. */
  readonly framesPerTick: number[] = [];
  /** Set by a sequencer whose format stores no rows. */
  ticksAreFrames = false;
  frame = 0;
  tick = -1;
  /** The frame in which the piece stopped itself. */
  stopFrame: number | null = null;
  /** The first one. */
  fault: Fault | null = null;

  readonly isSketch: boolean;
  private readonly log: RegisterLogBuilder | undefined;

  constructor({ isSketch = false, log }: StageOptions = {}) {
    this.isSketch = isSketch;
    this.log = log;
  }

  beginFrame(): void {
    this.frame++;
    if (this.isSketch) return;
    for (const { periods, levels } of this.parts) {
      periods.push(periods[this.frame - 1]);
      levels.push(levels[this.frame - 1]);
    }
  }

  beginTick(): void {
    this.tick++;
    this.tickFrames.push(this.frame);
    this.framesPerTick.push(this.framesPerTick.at(-1) ?? 1);
  }

  setTempo(framesPerTick: number): void {
    if (Number.isFinite(framesPerTick)) this.framesPerTick[this.tick] = framesPerTick;
  }

  write(address: number, value: number): void {
    this.log?.add(this.frame, 0, address, value);
  }

  stop(): void {
    this.stopFrame ??= this.frame;
  }
}
