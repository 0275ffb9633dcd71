import { describeStrayPointer } from "../../score/notation.ts";
import type { Sequencer } from "../driver.ts";
import {
  CHANNEL_ENABLES,
  CONTROL,
  ENABLE_ALL_BUT_DMC,
  NOISE,
  NOISE_PERIOD_MASK,
  PULSE1,
  PULSE2,
  registerOf,
  SILENT,
  TRIANGLE,
} from "../performance/registers.ts";
import type { Part, Stage } from "../performance/stage.ts";
import { remember } from "../../lazy.ts";
import { voiceOf } from "../voice.ts";
import type { Voice } from "../voice.ts";
import type { EnvelopeTables } from "./envelope-table.ts";
import { keys, readEvent } from "./events.ts";
import type { StreamEvent } from "./events.ts";
import { isInBank, listPointerAddress, tuneAddress, TUNE_CHANNELS } from "./layout.ts";
import type { Build } from "./layout.ts";
import { ChannelVoice } from "./voices.ts";

/** A carry out of the 8-bit clock is a tick. */
export const CLOCK_RANGE = 256;
/** An 8-bit count of 0: the length before any is set, and the wait after a stall. */
const LONGEST_WAIT = 256;
/** No stream with a note in it has this many events in a row that take no time. */
const MOST_EVENTS_IN_A_READ = 4096;
const PERIOD_INDEX_MASK = 0x7f;

/** What all four channels share. */
interface Conductor {
  speed: number;
  transposition: number;
  stop(): void;
}

class Channel {
  readonly sound: ChannelVoice;
  private readonly voice: Voice;
  private readonly events = new Map<number, StreamEvent>();
  private entry = 0;
  private position = 0;
  private length = LONGEST_WAIT;
  private ticksLeft = 1;
  private transposition = 0;
  private hasBegun = false;

  constructor(
    private readonly build: Build,
    envelopes: EnvelopeTables,
    stage: Stage,
    private readonly part: Part,
    private readonly conductor: Conductor,
    /** Where the pointer to its section list is. */
    private listPointer: number,
  ) {
    this.voice = voiceOf(part.channel);
    this.sound = new ChannelVoice(build, envelopes, stage, part);
  }

  tick(): void {
    if (--this.ticksLeft !== 0) return;
    if (!this.hasBegun && !this.enterSection(0)) return;
    this.hasBegun = true;
    this.sound.beginRead();
    const firstPosition = this.position;
    for (let count = 0; count < MOST_EVENTS_IN_A_READ; count++) {
      if (!isInBank(this.build, this.position))
        return this.fail(this.position - 1, "The section runs out of the bank");
      const event = this.eventAt(this.position);
      this.position += event.size;
      this.part.read(event);
      if (event.action === "stall") return this.stall(firstPosition);
      if (!this.perform(event)) return;
    }
    this.fail(this.position, "The channel reads for ever without finding a note");
  }

  private eventAt(address: number): StreamEvent {
    return remember(this.events, address, () => readEvent(this.build.memory, this.voice, address));
  }

  /** False when the read is over. */
  private perform({ key, address, action, value }: StreamEvent): boolean {
    const { sound, conductor } = this;
    switch (action) {
      case "note":
        sound.strike(key, this.periodOf(value));
        return this.wait(this.length);
      case "rest":
        sound.rest();
        return this.wait(this.length);
      case "tie":
        sound.tie();
        return this.wait(this.length);
      case "next section":
        return this.enterSection(this.entry + 1);
      case "switch list":
        this.listPointer = address + 1;
        return this.enterSection(0);
      case "stop":
        conductor.stop();
        return false;
      case "speed":
        conductor.speed = value;
        this.part.steerOthers();
        break;
      case "transpose all":
        conductor.transposition = value;
        this.part.steerOthers();
        break;
      case "transpose":
        this.transposition = value;
        break;
      case "length":
        this.length = value;
        break;
      case "volume envelope":
        sound.setVolumeEnvelope(value, address + 1);
        break;
      case "cut":
        sound.cutAfter = value;
        break;
      case "pitch envelope":
        sound.setPitchEnvelope(value, address + 1);
        break;
      case "duty":
        sound.duty = value;
        break;
      case "sweep":
        sound.sweep = value;
        break;
    }
    return true;
  }

  private periodOf(note: number): number {
    if (this.voice === "noise") return note & NOISE_PERIOD_MASK;
    const index = (note + this.conductor.transposition + this.transposition) & PERIOD_INDEX_MASK;
    return this.build.memory.word(this.build.tables.periods + 2 * index);
  }

  private wait(ticks: number): false {
    this.ticksLeft = ticks;
    if (!this.part.cycle) this.part.reach(`${this.list()} ${this.entry} ${this.position} ${this.length}`);
    return false;
  }

  /** The driver falls through into its envelope code, and never stores how far it had read. */
  private stall(firstPosition: number): void {
    this.position = firstPosition;
    this.sound.stepEnvelopes();
    this.wait(LONGEST_WAIT);
  }

  private list(): number {
    return this.build.memory.word(this.listPointer);
  }

  private enterSection(entry: number): boolean {
    const { memory } = this.build;
    const list = this.list();
    this.entry = memory.word(list + 2 * entry) === 0 ? 0 : entry;
    const pointer = isInBank(this.build, list) ? list + 2 * this.entry : this.listPointer;
    this.position = memory.word(pointer);
    if (!isInBank(this.build, this.position)) {
      this.fail(pointer, describeStrayPointer(this.position));
      return false;
    }
    this.part.enterSection(keys.section(this.voice, this.position));
    return true;
  }

  private fail(address: number, text: string): void {
    this.sound.rest();
    this.part.fail(address, text);
  }
}

export class TuneSequencer implements Sequencer, Conductor {
  speed: number;
  transposition = 0;
  private clock = CLOCK_RANGE - 1;
  private readonly channels: Channel[];

  constructor(
    build: Build,
    envelopes: EnvelopeTables,
    private readonly stage: Stage,
    tune: number,
  ) {
    const address = tuneAddress(build, tune);
    this.speed = build.memory.byte(address);
    this.channels = stage.parts
      .slice(0, TUNE_CHANNELS)
      .map(
        (part) => new Channel(build, envelopes, stage, part, this, listPointerAddress(address, part.channel)),
      );
  }

  playFrame(): void {
    const { stage, channels } = this;
    if (stage.isSketch && this.speed > 0) this.skipToTick();
    this.clock += this.speed;
    if (this.clock >= CLOCK_RANGE) {
      this.clock -= CLOCK_RANGE;
      stage.beginTick();
      for (const channel of channels) {
        channel.tick();
        if (stage.stopFrame !== null) return;
      }
      stage.setTempo(CLOCK_RANGE / this.speed);
    }
    if (stage.isSketch) return;
    for (const { sound } of channels) sound.stepEnvelopes();
    for (const { sound } of channels) sound.send();
  }

  private skipToTick(): void {
    const frames = Math.floor((CLOCK_RANGE - 1 - this.clock) / this.speed);
    this.stage.frame += frames;
    this.clock += frames * this.speed;
  }

  stop(): void {
    const { stage } = this;
    stage.write(registerOf(TRIANGLE, CONTROL), 0);
    for (const channel of [PULSE1, PULSE2, NOISE]) stage.write(registerOf(channel, CONTROL), SILENT);
    stage.write(CHANNEL_ENABLES, ENABLE_ALL_BUT_DMC);
    stage.stop();
  }
}
