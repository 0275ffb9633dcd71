import type { Region } from "@cartune/core/timing";
import type { ElementKey } from "../../score/score-builder.ts";
import type { Sequencer } from "../driver.ts";
import { DMC, DUTY_SHIFT, NOISE, NOISE_SHORT_MODE, SILENT, TRIANGLE } from "../performance/registers.ts";
import type { Part, Stage } from "../performance/stage.ts";
import { EnvelopeRunner } from "./envelope.ts";
import { instrumentAddress, keys, noisePeriodOf } from "./format.ts";
import type { SongSource, StreamEvent } from "./format.ts";
import { CONTROL_FLAGS, Output, TONE_CHANNELS } from "./output.ts";
import type { OutputOptions } from "./output.ts";
import { SamplePlayer } from "./sample-player.ts";
import { StreamReader } from "./stream.ts";

/** Decides which frames begin a row. */
export interface RowClock {
  speed: number;
  readonly framesPerRow: number;
  /** Once a frame. `readRow` may change the speed. */
  step(readRow: () => void): void;
}

/** What differs between FamiTone and FamiTone2 in playing a song. */
export interface FamiToneRules {
  readonly output: OutputOptions;
  readonly clock: RowClock;
  /** The first FamiTone takes a stop in the DPCM stream for the number of a sample. */
  readonly stopsSamples: boolean;
  /** The timer value of a note moved by an arpeggio, with any carry that the driver lets through. */
  periodOf(note: number, arpeggio: number): number;
}

const SAMPLE_START_LEVEL = 32;

class ToneChannel {
  private readonly envelopes: EnvelopeRunner[];
  private note: number | null = null;
  private instrument = 0;
  private duty = SILENT;

  constructor(
    private readonly source: SongSource,
    private readonly part: Part,
    private readonly rules: FamiToneRules,
  ) {
    this.envelopes = source.format.envelopeSlots.map(
      ({ coding }) => new EnvelopeRunner(source.memory, coding),
    );
  }

  perform({ action, value }: StreamEvent, key: ElementKey): void {
    if (action === "instrument") this.instrument = value;
    if (action !== "note" && action !== "stop") return;
    const uses = this.loadInstrument();
    this.note = action === "note" ? value : null;
    if (this.note === null) return;
    const { channel } = this.part;
    const period = channel === NOISE ? noisePeriodOf(value) : this.source.format.periodOf(value);
    const timbre = channel === NOISE ? (this.duty >> DUTY_SHIFT) & 1 : this.duty >> DUTY_SHIFT;
    this.part.startNote({ key, period, timbre: channel === TRIANGLE ? undefined : timbre, uses });
  }

  playFrame(output: Output): void {
    for (const envelope of this.envelopes) envelope.step();
    const [volume, arpeggio, pitch] = this.envelopes;
    const { channel } = this.part;
    const flags = channel < TRIANGLE ? this.duty : CONTROL_FLAGS[channel];
    if (this.note === null) return output.set(channel, flags, null);
    const period =
      channel === NOISE
        ? noisePeriodOf(this.note + arpeggio.value) | ((this.duty << 1) & NOISE_SHORT_MODE)
        : this.rules.periodOf(this.note, arpeggio.value) + pitch.value;
    output.set(channel, flags | volume.value, period);
  }

  private loadInstrument(): ElementKey[] {
    const { memory, format, song } = this.source;
    const instrument = instrumentAddress(song, this.instrument);
    this.duty = memory.byte(instrument + (format.dutyOffset ?? 0));
    const envelopes = format.envelopeSlots.map(({ quantity, offset }, slot) => {
      const address = this.envelopes[slot].follow(instrument + offset, this.part);
      this.envelopes[slot].restart();
      return keys.envelope(quantity, address);
    });
    return [keys.instrument(instrument), ...envelopes];
  }
}

/** Plays a song of FamiTone or FamiTone2. */
export class FamiToneSequencer implements Sequencer {
  private readonly output: Output;
  private readonly samples: SamplePlayer;
  private readonly channels: ToneChannel[];
  private readonly readers: StreamReader[];

  constructor(
    private readonly source: SongSource,
    private readonly stage: Stage,
    region: Region,
    private readonly rules: FamiToneRules,
  ) {
    this.output = new Output(stage, rules.output);
    this.samples = new SamplePlayer(source, stage, region);
    this.channels = TONE_CHANNELS.map((channel) => new ToneChannel(source, stage.parts[channel], rules));
    this.readers = stage.parts
      .filter(({ channel }) => channel !== DMC || source.format.readsDpcmStream)
      .map((part) => new StreamReader(source, part, (event, key) => this.perform(part, event, key)));
  }

  playFrame(): void {
    const { stage, output } = this;
    const { clock } = this.rules;
    clock.step(() => {
      stage.beginTick();
      for (const reader of this.readers) reader.readRow();
      stage.setTempo(clock.framesPerRow);
    });
    for (const channel of this.channels) channel.playFrame(output);
    this.samples.endFrame();
    output.endFrame();
  }

  private perform(part: Part, event: StreamEvent, key: ElementKey): void {
    if (event.action === "speed") this.setSpeed(part, event.value);
    else if (part.channel !== DMC) this.channels[part.channel].perform(event, key);
    else if (this.source.format.samples) this.performSample(event, key);
  }

  private performSample({ action, value }: StreamEvent, key: ElementKey): void {
    if (action === "stop" && this.rules.stopsSamples) this.samples.stop();
    else if (action !== "instrument") this.samples.play(key, value, SAMPLE_START_LEVEL);
  }

  private setSpeed(part: Part, speed: number): void {
    if (speed !== this.rules.clock.speed) part.steerOthers();
    this.rules.clock.speed = speed;
  }
}
