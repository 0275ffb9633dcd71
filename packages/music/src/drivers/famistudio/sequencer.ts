import type { Region } from "@cartune/core/timing";
import type { ElementKey } from "../../score/score-builder.ts";
import type { Sequencer } from "../driver.ts";
import type { SongSource, StreamEvent } from "../famitone-family/format.ts";
import { Output, TONE_CHANNELS } from "../famitone-family/output.ts";
import { SamplePlayer } from "../famitone-family/sample-player.ts";
import { StreamReader } from "../famitone-family/stream.ts";
import { TRIANGLE } from "../performance/registers.ts";
import type { Part, Stage } from "../performance/stage.ts";
import type { Build } from "./build.ts";
import { FrameClock, RowClock } from "./clocks.ts";
import type { Clock } from "./clocks.ts";
import { DpcmChannel } from "./dpcm-channel.ts";
import { ToneChannel } from "./tone-channel.ts";

/** Reads one channel's stream, with the commands that move its notes in time. */
class ChannelReader {
  wantsPhaseReset = false;
  private readonly stream: StreamReader;
  private hasAttack = true;
  private hasNewCut = false;
  private noteDelay: number | null = null;
  private cutDelay: number | null = null;

  constructor(
    private readonly build: Build,
    source: SongSource,
    private readonly stage: Stage,
    private readonly part: Part,
    private readonly channel: ToneChannel | DpcmChannel,
    private readonly clock: Clock,
  ) {
    this.stream = new StreamReader(source, part, (event, key) => this.perform(event, key));
  }

  run(isRow: boolean): void {
    // A note that is still waiting when the next row comes is played first.
    if (this.noteDelay !== null && (isRow || --this.noteDelay < 0)) {
      this.noteDelay = null;
      this.read();
    }
    if (isRow) this.read();
    if (this.cutDelay === null || --this.cutDelay >= 0) return;
    this.cutDelay = null;
    this.channel.cut();
  }

  private read(): void {
    this.hasAttack = true;
    this.hasNewCut = false;
    this.stream.readRow();
  }

  private perform(event: StreamEvent, key: ElementKey): void {
    switch (event.action) {
      case "note":
      case "slide":
      case "stop":
        if (!this.hasNewCut && (this.hasAttack || this.build.generation !== "3")) this.cutDelay = null;
        return this.channel.playNote(event, key, this.hasAttack);
      case "no attack":
        this.hasAttack = false;
        return;
      case "delay note":
        this.noteDelay = event.value;
        return;
      case "delay cut":
        this.cutDelay = event.value;
        // The engine stores this flag over the one for no attack.
        this.hasNewCut = this.hasAttack = true;
        return;
      case "phase reset":
        this.wantsPhaseReset = this.part.channel < TRIANGLE;
        return;
      case "end":
        return this.stage.stop();
      case "speed":
      case "tempo":
      case "tempo restart":
        return this.setTempo(event);
      default:
        this.channel.perform(event);
    }
  }

  private setTempo(event: StreamEvent): void {
    const before = this.clock.framesPerRow;
    this.clock.perform(event);
    if (this.clock.framesPerRow !== before) this.part.steerOthers();
  }
}

export class FamiStudioSequencer implements Sequencer {
  private readonly clock: Clock;
  private readonly output: Output;
  private readonly samples: SamplePlayer;
  private readonly tones: ToneChannel[];
  private readonly readers: ChannelReader[];

  constructor(
    private readonly build: Build,
    source: SongSource,
    private readonly stage: Stage,
    region: Region,
  ) {
    stage.ticksAreFrames = build.tempo === "famistudio";
    const ClockType = build.tempo === "famitracker" ? RowClock : FrameClock;
    this.clock = new ClockType(source.memory, source.song.address, build.isPal);
    this.output = new Output(stage, build.output);
    this.samples = new SamplePlayer(source, stage, region);
    this.tones = TONE_CHANNELS.map((channel) => new ToneChannel(build, source, stage.parts[channel]));
    const dpcm = build.samples ? [new DpcmChannel(build, source, stage, this.samples)] : [];
    this.readers = [...this.tones, ...dpcm].map(
      (channel, index) => new ChannelReader(build, source, stage, stage.parts[index], channel, this.clock),
    );
  }

  playFrame(): void {
    this.clock.playFrame((isRow) => this.run(isRow));
    this.samples.endFrame();
    this.output.endFrame();
  }

  private run(isRow: boolean): void {
    const { stage } = this;
    if (isRow) stage.beginTick();
    for (const reader of this.readers) reader.run(isRow);
    stage.setTempo(this.clock.framesPerRow);
    this.tones.forEach((tone, channel) => {
      tone.run(this.output);
      if (this.build.generation !== "4.2") this.resetPhase(channel);
    });
    for (const channel of TONE_CHANNELS) this.resetPhase(channel);
  }

  private resetPhase(channel: number): void {
    if (this.readers[channel].wantsPhaseReset) this.output.resetPhase(channel);
    this.readers[channel].wantsPhaseReset = false;
  }
}
