import { EXPANSIONS } from "@cartune/core/expansion/list";
import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import { ApuReader, FRAME_COUNTER } from "./chips/apu-reader.ts";
import { EXPANSION_READERS } from "./chips/list.ts";
import { findNoteSpans } from "./note-spans.ts";
import { shapeNote } from "./note-shape.ts";
import type { HeardNote } from "./note-shape.ts";
import { NO_STRIKE } from "./voice.ts";
import type { ChipReader, Voice } from "./voice.ts";
import { VoiceTrace } from "./voice-trace.ts";

export interface HeardChannel {
  readonly name: string;
  readonly pitched: boolean;
  readonly notes: readonly HeardNote[];
}

/** Turns writes to the sound chips into notes, for a track or for a game as it runs. Frames count from 1. */
export class NoteReader {
  readonly traces: readonly VoiceTrace[];
  readonly frameHz: number;
  private readonly apu: ApuReader;
  private readonly expansions: readonly { hasRegister(address: number): boolean; reader: ChipReader }[];
  private readonly voices: readonly Voice[];
  private readonly frameCycles: number;
  /** The frame at the start of the traces. */
  private firstFrame = 1;

  /** `channelNames` are the console's, and tell which chips it has. */
  constructor(channelNames: readonly string[], region: Region, frameHz = TIMINGS[region].frameHz) {
    const timing = TIMINGS[region];
    this.frameHz = frameHz;
    this.frameCycles = timing.cpuHz / frameHz;
    this.apu = new ApuReader(timing);
    this.expansions = EXPANSIONS.filter(({ name }) => channelNames.some((own) => own.startsWith(name))).map(
      (expansion) => ({ ...expansion, reader: new EXPANSION_READERS[expansion.name](timing) }),
    );
    this.voices = [...this.apu.voices, ...this.expansions.flatMap(({ reader }) => reader.voices)];
    this.traces = this.voices.map((voice) => new VoiceTrace(voice));
  }

  /** The last frame that has ended. */
  get frame(): number {
    return this.firstFrame + this.traces[0].length - 1;
  }

  /** The notes so far, found afresh at each use. */
  get channels(): HeardChannel[] {
    return this.traces.map((trace) => ({
      name: trace.name,
      pitched: trace.pitched,
      notes: findNoteSpans(trace, this.frameHz).map((span) => shapeNote(trace, span, this.firstFrame)),
    }));
  }

  write(address: number, value: number): void {
    if (address <= FRAME_COUNTER) this.apu.write(address, value);
    else this.expansions.find((chip) => chip.hasRegister(address))?.reader.write(address, value);
  }

  /** Returns whether any channel sounds in the frame. */
  endFrame(): boolean {
    this.apu.endFrame(this.frameCycles);
    for (const { reader } of this.expansions) reader.endFrame(this.frameCycles);
    let sounding = false;
    for (let channel = 0; channel < this.voices.length; channel++) {
      const voice = this.voices[channel];
      this.traces[channel].add(voice);
      voice.strike = NO_STRIKE;
      sounding ||= voice.level > 0;
    }
    return sounding;
  }

  /** Drops the past, so that a reader that runs for hours stays small. */
  forget(beforeFrame: number): void {
    const count = Math.min(beforeFrame, this.frame + 1) - this.firstFrame;
    if (count <= 0) return;
    for (const trace of this.traces) trace.dropFirst(count);
    this.firstFrame += count;
  }
}
