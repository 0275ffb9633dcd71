import type { StateIo } from "../state/state-io.ts";
import { MAX_SLICE_WITH_OVERRUN } from "../timing.ts";
import { DMC_INPUT, NOISE_INPUT, othersDac, othersInput, PULSE_DAC, TRIANGLE_INPUT } from "./dac.ts";
import type { OthersRun } from "./others-run.ts";
import { FILTER_NAMES, type FilterName } from "./output-filter.ts";
import { SampleStream } from "./sample-stream.ts";

export const APU_CHANNELS: readonly string[] = ["pulse1", "pulse2", "triangle", "noise", "dmc"];
const PULSE_1 = 0;
const PULSE_2 = 1;
const TRIANGLE = 2;
const NOISE = 3;
const DMC = 4;
/** The triangle powers on at the top of its wave. Counting from there spares the start a click. */
const RESTING_INPUT = othersInput(30, 0, 0);
const RESTING_TRIANGLE = othersDac(RESTING_INPUT);
/** Each channel's part of the second DAC's input. */
const INPUT_BITS = [0, 0, TRIANGLE_INPUT, NOISE_INPUT, DMC_INPUT];
/** The sample clock is a whole number of these to a cycle, so it does not drift with how time is cut. */
const CLOCK_UNIT = 2 ** 36;

export interface MixerOptions {
  /** 0 for no sound at all. */
  readonly sampleRate: number;
  readonly cpuHz: number;
  readonly filter: FilterName;
  readonly channels: readonly string[];
}

/** Turns the levels of all channels into one stream of samples, and on request into one for each channel. */
export class Mixer {
  readonly channels: readonly string[];
  /** Bit n mutes channel n in the mix, from the next run on. */
  muted = 0;
  private readonly options: MixerOptions;
  private readonly mix: SampleStream;
  private stemStreams: SampleStream[] | null = null;
  private listening: boolean;
  /** What each source now adds to the mix. Each 2A03 DAC counts under its first channel. */
  private readonly mixLevels: Int32Array;
  private readonly stemLevels: Int32Array;
  /** The expansion channels' levels before muting. */
  private readonly chipLevels: Int32Array;
  /** Expansion channels that change on one cycle share one step. */
  private heldStep = 0;
  private heldCycle = 0;
  private unsettled = false;

  constructor(options: MixerOptions) {
    this.options = options;
    this.channels = options.channels;
    this.listening = options.sampleRate > 0;
    this.mix = this.createStream();
    this.mixLevels = new Int32Array(this.channels.length);
    this.stemLevels = new Int32Array(this.channels.length);
    this.chipLevels = new Int32Array(this.channels.length);
    this.mixLevels[TRIANGLE] = this.stemLevels[TRIANGLE] = RESTING_TRIANGLE;
  }

  /** While false, time passes without synthesis and gives no samples. */
  get audible(): boolean {
    return this.listening;
  }

  set audible(audible: boolean) {
    if (audible && !this.listening) this.unsettled = true;
    this.listening = audible && this.options.sampleRate > 0;
  }

  /** Whether each channel is also rendered alone, muted or not. */
  get stems(): boolean {
    return this.stemStreams !== null;
  }

  set stems(wanted: boolean) {
    if (wanted === this.stems) return;
    this.stemStreams = wanted ? this.channels.map(() => this.createStream()) : null;
    this.restartStems();
  }

  get available(): number {
    return this.mix.available;
  }

  /** Moves samples into `mix` and as many into each of `stems`; returns how many. */
  read(mix: Float32Array, stems?: readonly Float32Array[]): number {
    const count = Math.min(mix.length, this.mix.available);
    this.mix.read(mix, count);
    const streams = this.stemStreams;
    if (streams !== null)
      for (let index = 0; index < streams.length; index++) streams[index].read(stems?.[index], count);
    return count;
  }

  setPulses(cycle: number, first: number, second: number): void {
    const { muted } = this;
    const sum = (muted & (1 << PULSE_1) ? 0 : first) + (muted & (1 << PULSE_2) ? 0 : second);
    this.move(this.mix, this.mixLevels, PULSE_1, cycle, PULSE_DAC[sum]);
    if (this.stemStreams === null) return;
    this.moveStem(PULSE_1, cycle, PULSE_DAC[first]);
    this.moveStem(PULSE_2, cycle, PULSE_DAC[second]);
  }

  /** `input` is the second DAC's, from `othersInput`. */
  setOthers(cycle: number, input: number): void {
    const heard = this.heardInputs();
    this.move(
      this.mix,
      this.mixLevels,
      TRIANGLE,
      cycle,
      othersDac((input & heard) | (RESTING_INPUT & ~heard)),
    );
    if (this.stemStreams === null) return;
    for (let channel = TRIANGLE; channel <= DMC; channel++)
      this.moveStem(channel, cycle, othersDac(input & INPUT_BITS[channel]));
  }

  playOthers(run: OthersRun): void {
    const { mixLevels, stemLevels, stemStreams } = this;
    const heard = this.heardInputs();
    mixLevels[TRIANGLE] = run.addTo(this.mix, mixLevels[TRIANGLE], heard, RESTING_INPUT & ~heard);
    if (stemStreams === null) return;
    for (let channel = TRIANGLE; channel <= NOISE; channel++)
      stemLevels[channel] = run.addTo(stemStreams[channel], stemLevels[channel], INPUT_BITS[channel], 0);
  }

  setChipLevel(channel: number, cycle: number, level: number): void {
    this.chipLevels[channel] = level;
    if (!this.listening) return;
    if (cycle !== this.heldCycle) this.releaseHeldStep();
    const heard = this.muted & (1 << channel) ? 0 : level;
    this.heldCycle = cycle;
    this.heldStep += heard - this.mixLevels[channel];
    this.mixLevels[channel] = heard;
    this.moveStem(channel, cycle, level);
  }

  /** Call before a run, after the APU has given its levels: applies changed mutes, and ends a silent stretch. */
  resume(cycle: number): void {
    if (!this.listening) return;
    for (let channel = APU_CHANNELS.length; channel < this.channels.length; channel++) {
      this.setChipLevel(channel, cycle, this.chipLevels[channel]);
    }
    if (!this.unsettled) return;
    // Dropping the steps up to the present levels starts the output at rest, with no click.
    this.unsettled = false;
    this.releaseHeldStep();
    this.mix.clear();
    for (const stream of this.stemStreams ?? []) stream.clear();
  }

  /** Finishes the samples of the first `cycles` cycles, and counts time from there. */
  rebase(cycles: number): void {
    this.releaseHeldStep();
    this.mix.finish(cycles, this.listening);
    if (this.stemStreams !== null)
      for (const stream of this.stemStreams) stream.finish(cycles, this.listening);
  }

  syncState(io: StateIo): void {
    const { sampleRate, filter } = this.options;
    const savedRate = io.float(this.listening && !this.unsettled ? sampleRate : 0);
    const savedFilter = FILTER_NAMES[io.int(FILTER_NAMES.indexOf(filter))];
    this.releaseHeldStep();
    io.array(this.mixLevels);
    io.array(this.chipLevels);
    this.mix.syncState(io);
    if (!io.loading) return;
    this.unsettled = savedRate !== sampleRate || savedFilter !== filter;
    this.restartStems();
  }

  private createStream(): SampleStream {
    const { sampleRate, cpuHz, filter } = this.options;
    const samplesPerCycle = Math.round((sampleRate / cpuHz) * CLOCK_UNIT) / CLOCK_UNIT;
    return new SampleStream(sampleRate || 48_000, samplesPerCycle, filter, MAX_SLICE_WITH_OVERRUN);
  }

  /** The bits of the second DAC's input whose channels are not muted. */
  private heardInputs(): number {
    const { muted } = this;
    return (
      (muted & (1 << TRIANGLE) ? 0 : TRIANGLE_INPUT) |
      (muted & (1 << NOISE) ? 0 : NOISE_INPUT) |
      (muted & (1 << DMC) ? 0 : DMC_INPUT)
    );
  }

  private releaseHeldStep(): void {
    if (this.heldStep === 0) return;
    this.mix.addStep(this.heldCycle, this.heldStep);
    this.heldStep = 0;
  }

  private restartStems(): void {
    this.stemLevels.fill(0)[TRIANGLE] = RESTING_TRIANGLE;
    for (const stream of this.stemStreams ?? []) stream.joinIn(this.mix);
  }

  private moveStem(channel: number, cycle: number, level: number): void {
    if (this.stemStreams !== null)
      this.move(this.stemStreams[channel], this.stemLevels, channel, cycle, level);
  }

  private move(stream: SampleStream, levels: Int32Array, index: number, cycle: number, level: number): void {
    const size = level - levels[index];
    if (size === 0) return;
    levels[index] = level;
    stream.addStep(cycle, size);
  }
}
