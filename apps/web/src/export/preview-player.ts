import { clamp } from "@cartune/core/clamp";
import type { Span } from "@cartune/export/cut";
import { soundOutput } from "../sound/audio-context.ts";
import { Store } from "../state/store.ts";
import type { Preview } from "./render-preview.ts";

/** Starting or stopping in mid-wave would click without a short ramp. */
const RAMP_SECONDS = 0.005;

interface Voice {
  readonly source: AudioBufferSourceNode;
  readonly ramp: GainNode;
  /** The sound clock's time at which the start of the preview would have played. */
  readonly origin: number;
}

/** Plays a preview. One with a seamless loop goes round it, as a game engine would. */
export class PreviewPlayer {
  /** While it plays, this changes with every frame of the display. */
  readonly state = new Store({ playing: false, position: 0 });
  readonly #buffer: AudioBuffer;
  readonly #loop: Span | undefined;
  #voice: Voice | null = null;
  #restingAt = 0;
  #nextFrame = 0;

  constructor({ lanes, rate }: Preview, loop: Span | undefined) {
    this.#buffer = new AudioBuffer({
      length: lanes[0].length,
      numberOfChannels: lanes.length,
      sampleRate: rate,
    });
    lanes.forEach((samples, channel) => this.#buffer.copyToChannel(samples, channel));
    this.#loop = loop;
  }

  get duration(): number {
    return this.#buffer.duration;
  }

  get #position(): number {
    if (!this.#voice) return this.#restingAt;
    const elapsed = soundOutput().context.currentTime - this.#voice.origin;
    if (!this.#loop || elapsed < this.duration) return Math.min(elapsed, this.duration);
    return this.#loop.start + ((elapsed - this.#loop.start) % (this.duration - this.#loop.start));
  }

  play(): void {
    if (this.#voice) return;
    const { context, master } = soundOutput();
    const from = this.#restingAt < this.duration ? this.#restingAt : 0;
    const looping = this.#loop && { loop: true, loopStart: this.#loop.start, loopEnd: this.duration };
    const source = new AudioBufferSourceNode(context, { buffer: this.#buffer, ...looping });
    const ramp = new GainNode(context, { gain: from > 0 ? 0 : 1 });
    ramp.gain.setTargetAtTime(1, context.currentTime, RAMP_SECONDS);
    source.connect(ramp).connect(master);
    source.onended = () => {
      ramp.disconnect();
      if (this.#voice?.source !== source) return;
      this.#voice = null;
      this.#restingAt = 0;
      this.#publish();
    };
    source.start(0, from);
    this.#voice = { source, ramp, origin: context.currentTime - from };
    this.#publish();
  }

  pause(): void {
    if (!this.#voice) return;
    const now = soundOutput().context.currentTime;
    this.#restingAt = this.#position;
    this.#voice.ramp.gain.setTargetAtTime(0, now, RAMP_SECONDS);
    this.#voice.source.stop(now + 8 * RAMP_SECONDS);
    this.#voice = null;
    this.#publish();
  }

  toggle(): void {
    if (this.#voice) this.pause();
    else this.play();
  }

  seek(seconds: number): void {
    const resumes = this.#voice !== null && seconds < this.duration;
    this.pause();
    this.#restingAt = clamp(seconds, 0, this.duration);
    if (resumes) this.play();
    else this.#publish();
  }

  #publish(): void {
    cancelAnimationFrame(this.#nextFrame);
    this.state.set({ playing: this.#voice !== null, position: this.#position });
    if (this.#voice) this.#nextFrame = requestAnimationFrame(() => this.#publish());
  }
}
