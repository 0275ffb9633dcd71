import type { Machine } from "@cartune/core/machine";
import type { UnnumberedTrack } from "./track.ts";
import { TrackRunner } from "./track-runner.ts";
import type { Checkpoint, TrackRunnerOptions } from "./track-runner.ts";

const DEFAULT_SAMPLE_RATE = 48000;
/** The most samples that wait in the console to be read. */
const BLOCK_SAMPLES = 8192;
const CHECKPOINT_SECONDS = 5;
/** Sound is made and dropped for this long before a seek's target, so that the filters have settled. */
const RUN_UP_SECONDS = 0.1;

/**
 * Plays a track on a console of its own, so it sounds the same whatever played before. A jammed CPU or a
 * routine that never returns throws a `CartuneError`.
 */
export class TrackPlayer {
  readonly sampleRate: number;
  private readonly runner: TrackRunner;
  private readonly checkpoints: Checkpoint[];
  private readonly checkpointFrames: number;
  private samplesRead = 0;

  constructor(track: UnnumberedTrack, options: TrackRunnerOptions = {}) {
    this.sampleRate = options.sampleRate ?? DEFAULT_SAMPLE_RATE;
    this.runner = new TrackRunner(track, { ...options, sampleRate: this.sampleRate });
    this.checkpointFrames = Math.ceil(CHECKPOINT_SECONDS * this.frameHz);
    this.checkpoints = [this.runner.save()];
    this.machine.sound.audible = this.sampleRate > 0;
  }

  get machine(): Machine {
    return this.runner.machine;
  }

  get channels(): readonly string[] {
    return this.machine.sound.channels;
  }

  get frameHz(): number {
    return this.runner.frameHz;
  }

  /** The last frame that has run, which is a little ahead of the samples read. */
  get frame(): number {
    return this.runner.frame;
  }

  /** The time of the next sample to be read. */
  get seconds(): number {
    return this.sampleRate > 0 ? this.samplesRead / this.sampleRate : this.frame / this.frameHz;
  }

  /** Bit n mutes channel n in the mix. */
  get muted(): number {
    return this.machine.sound.muted;
  }

  set muted(mask: number) {
    this.machine.sound.muted = mask;
  }

  /** Whether each channel is also rendered alone. */
  get stems(): boolean {
    return this.machine.sound.stems;
  }

  set stems(enabled: boolean) {
    this.machine.sound.stems = enabled;
  }

  runFrame(): void {
    this.runner.runFrame();
  }

  /** Fills `mix` with the next samples, and `stems` with each channel's. */
  render(mix: Float32Array, stems?: Float32Array[]): void {
    if (this.sampleRate <= 0) throw new RangeError("A player with no sample rate makes no sound.");
    const { sound } = this.machine;
    for (let start = 0; start < mix.length; start += BLOCK_SAMPLES) {
      const end = Math.min(start + BLOCK_SAMPLES, mix.length);
      while (sound.available < end - start) this.runner.runFrame();
      this.samplesRead += sound.read(
        mix.subarray(start, end),
        stems?.map((stem) => stem.subarray(start, end)),
      );
    }
  }

  /** Moves to any time, forward or back. */
  seek(seconds: number): void {
    const frame = Math.max(0, Math.floor((seconds - RUN_UP_SECONDS) * this.frameHz));
    this.skipTo(frame);
    this.machine.sound.audible = this.sampleRate > 0;
    this.samplesRead = Math.round((frame / this.frameHz) * this.sampleRate);
    const runUp = Math.round(seconds * this.sampleRate) - this.samplesRead;
    if (runUp > 0) this.render(new Float32Array(runUp));
  }

  /** Lays checkpoints up to a time, so that later seeks are quick. The position stays. */
  prepareSeeks(untilSeconds: number): void {
    const { seconds } = this;
    this.skipTo(Math.floor(untilSeconds * this.frameHz));
    this.seek(seconds);
  }

  private skipTo(frame: number): void {
    const { runner, checkpoints, checkpointFrames } = this;
    runner.machine.sound.audible = false;
    runner.restore(checkpoints[Math.min(Math.floor(frame / checkpointFrames), checkpoints.length - 1)]);
    while (runner.frame < frame) {
      runner.runFrame();
      if (runner.frame === checkpoints.length * checkpointFrames) checkpoints.push(runner.save());
    }
  }
}
