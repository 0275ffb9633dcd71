import { signedByte } from "../../score/notation.ts";
import type { ElementKey } from "../../score/score-builder.ts";
import { EnvelopeRunner } from "../famitone-family/envelope.ts";
import { instrumentAddress, keys, noisePeriodOf } from "../famitone-family/format.ts";
import type { SongSource, StreamEvent } from "../famitone-family/format.ts";
import { CONTROL_FLAGS } from "../famitone-family/output.ts";
import type { Output } from "../famitone-family/output.ts";
import { DUTY_SHIFT, NOISE, TRIANGLE } from "../performance/registers.ts";
import type { Part } from "../performance/stage.ts";
import type { Build } from "./build.ts";
import { ChannelVolume, PitchSlide } from "./slides.ts";

const NOISE_MODE_SHIFT = 7;

/** A pulse, the triangle or the noise. */
export class ToneChannel {
  private readonly envelopes: EnvelopeRunner[];
  private readonly volume: EnvelopeRunner;
  private readonly arpeggio: EnvelopeRunner;
  private readonly duty: EnvelopeRunner;
  private readonly pitch: EnvelopeRunner;
  /** The envelopes that a command has taken over from the instrument. */
  private readonly overridden = new Set<EnvelopeRunner>();
  private readonly channelVolume = new ChannelVolume();
  private readonly slide: PitchSlide;
  private note = 0;
  private instrument = 0;
  private finePitch = 0;
  private dutySetting = 0;
  /** Announced once the envelopes have stepped, when its duty is known. */
  private struck: { readonly key: ElementKey; readonly note: number } | null = null;

  constructor(
    private readonly build: Build,
    private readonly source: SongSource,
    private readonly part: Part,
  ) {
    this.envelopes = source.format.envelopeSlots.map(
      ({ coding }) => new EnvelopeRunner(source.memory, coding),
    );
    [this.volume, this.arpeggio, this.duty, this.pitch] = this.envelopes;
    this.slide = new PitchSlide(part.channel === NOISE ? 4 : 1);
  }

  playNote(
    { action, value, goal = value, step = 0 }: StreamEvent,
    key: ElementKey,
    hasAttack: boolean,
  ): void {
    this.note = goal;
    if (action !== "slide") this.slide.stop();
    else if (this.part.channel === NOISE) this.slide.start(value - goal, step);
    else this.slide.start(this.source.format.periodOf(value) - this.source.format.periodOf(goal), step);
    if (action === "stop") return;
    if (hasAttack) this.attack();
    this.struck = { key, note: value };
  }

  cut(): void {
    this.note = 0;
  }

  perform({ action, value, pointer = 0, step = 0, goal = 0 }: StreamEvent): void {
    switch (action) {
      case "instrument":
        this.instrument = value;
        if (this.build.generation === "4.2") this.loadInstrument();
        return;
      case "release":
        return this.volume.release();
      case "volume":
        return this.channelVolume.set(value, this.build.volumeEndsSlide);
      case "volume slide":
        return this.channelVolume.slide(step, goal);
      case "fine pitch":
        this.finePitch = signedByte(value);
        return;
      case "duty":
        this.duty.value = this.dutySetting = value;
        return;
      case "vibrato":
        return this.override(this.pitch, pointer);
      case "arpeggio":
        this.arpeggio.value = 0;
        return this.override(this.arpeggio, pointer);
      case "arpeggio restart":
        this.arpeggio.value = 0;
        return this.arpeggio.restart();
      case "vibrato off":
      case "arpeggio off":
        this.overridden.delete(action === "vibrato off" ? this.pitch : this.arpeggio);
    }
  }

  run(output: Output): void {
    for (const envelope of this.envelopes) envelope.step();
    this.slide.step();
    this.channelVolume.step();
    const { channel } = this.part;
    const duty = channel === TRIANGLE ? 0 : this.duty.value & 3;
    const flags = CONTROL_FLAGS[channel] | (duty << DUTY_SHIFT);
    if (this.note === 0) output.set(channel, flags, null);
    else output.set(channel, flags | this.level(), this.period(duty));
    if (this.struck) this.announce(this.struck.key, this.struck.note, duty);
    this.struck = null;
  }

  private level(): number {
    const { volumeTable } = this.build;
    if (volumeTable === null) return this.volume.value;
    return this.source.memory.byte(volumeTable + (this.channelVolume.row | (this.volume.value & 0xff)));
  }

  private period(duty: number): number {
    const note = this.note + this.arpeggio.value;
    if (this.part.channel === NOISE)
      return noisePeriodOf(note + this.slide.offset) | ((duty & 1) << NOISE_MODE_SHIFT);
    return this.source.format.periodOf(note) + this.finePitch + this.pitch.value + this.slide.offset;
  }

  private announce(key: ElementKey, note: number, duty: number): void {
    const { format, song } = this.source;
    const isNoise = this.part.channel === NOISE;
    const envelopes = format.envelopeSlots.map(({ quantity }, slot) =>
      keys.envelope(quantity, this.envelopes[slot].address ?? 0),
    );
    this.part.startNote({
      key,
      period: isNoise ? noisePeriodOf(note) : format.periodOf(note),
      timbre: isNoise ? duty & 1 : duty,
      uses: [keys.instrument(instrumentAddress(song, this.instrument)), ...envelopes],
    });
  }

  private override(envelope: EnvelopeRunner, address: number): void {
    this.overridden.add(envelope);
    envelope.address = address;
    envelope.restart();
  }

  private loadInstrument(): void {
    const { format, song } = this.source;
    const instrument = instrumentAddress(song, this.instrument);
    this.envelopes.forEach((envelope, slot) => {
      if (!this.overridden.has(envelope))
        envelope.follow(instrument + format.envelopeSlots[slot].offset, this.part);
    });
  }

  /** Each generation treats a running vibrato differently: it goes on, restarts, or restarts from zero. */
  private attack(): void {
    const { generation } = this.build;
    const hasVibrato = this.overridden.has(this.pitch);
    if (generation !== "4.2") this.loadInstrument();
    for (const envelope of [this.volume, this.arpeggio, this.duty]) envelope.restart();
    this.duty.value = this.dutySetting;
    if (!hasVibrato || generation !== "3") this.pitch.restart();
    if (!hasVibrato || generation === "4.2") this.pitch.value = 0;
  }
}
