import { PcmFeed } from "../../sound/pcm-feed.ts";
import { Pacer } from "./pacer.ts";

/** A sound device that takes nothing for this long has been suspended or unplugged. */
const DEVICE_TIMEOUT_SECONDS = 0.25;
const SHORTEST_WAIT_MILLISECONDS = 1;

export interface SoundDevice {
  readonly sampleRate: number;
  /** How much sound it takes at a time. */
  readonly burstSeconds: number;
}

export interface LoopReport {
  /** The most sound that has been waiting since the last report. */
  readonly bufferedSeconds: number;
  readonly underruns: number;
}

function clock(): number {
  return performance.now() / 1000;
}

/** Runs frames at their true rate, and queues their sound whenever a device is taking it. */
export class FrameLoop {
  readonly #pacer: Pacer;
  readonly #sampleRate: number;
  readonly #runFrame: () => Float32Array;
  #feed: PcmFeed | null = null;
  #running = false;
  #audible = true;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** When the device last took sound; null while it takes none. */
  #heardAt: number | null = null;
  #underruns = 0;
  #mostQueued = 0;

  constructor(frameHz: number, device: SoundDevice, runFrame: () => Float32Array) {
    this.#pacer = new Pacer(frameHz, device.burstSeconds);
    this.#sampleRate = device.sampleRate;
    this.#runFrame = runFrame;
  }

  connect(port: MessagePort): void {
    const feed = new PcmFeed(port, () => {
      if (feed.underruns > this.#underruns) this.#pacer.noteUnderrun(clock());
      this.#underruns = feed.underruns;
      this.#heardAt = clock();
      this.#tick();
    });
    this.#feed = feed;
    if (this.#running) this.#prime();
  }

  /** Frames that are not `audible` are paced by the timer alone. */
  start(audible: boolean): void {
    this.#running = true;
    this.#audible = audible;
    if (this.#heardAt !== null) this.#heardAt = clock();
    this.#pacer.start(clock());
    this.#prime();
    this.#tick();
  }

  stop(): void {
    this.#running = false;
    clearTimeout(this.#timer);
    this.#feed?.flush();
  }

  report(): LoopReport {
    const bufferedSeconds = this.#mostQueued / this.#sampleRate;
    this.#mostQueued = 0;
    return { bufferedSeconds, underruns: this.#underruns };
  }

  /** Silence gives the queue its length without running ahead, and its playing tells that a device is there. */
  #prime(): void {
    this.#feed?.flush();
    if (!this.#audible) return;
    this.#feed?.push(new Float32Array(Math.floor(this.#pacer.targetSeconds * this.#sampleRate)));
    this.#feed?.end();
  }

  readonly #tick = (): void => {
    if (!this.#running) return;
    const now = clock();
    if (this.#audible && this.#heardAt !== null && now - this.#heardAt > DEVICE_TIMEOUT_SECONDS) {
      this.#heardAt = null;
      this.#prime();
    }
    const feed = this.#audible && this.#heardAt !== null ? this.#feed : null;
    while (this.#pacer.takeFrame(now, feed && feed.queued / this.#sampleRate)) {
      const samples = this.#runFrame();
      feed?.push(samples);
      this.#mostQueued = Math.max(this.#mostQueued, feed?.queued ?? 0);
    }
    clearTimeout(this.#timer);
    const wait = Math.ceil(this.#pacer.secondsUntilDue(clock()) * 1000);
    this.#timer = setTimeout(this.#tick, Math.max(SHORTEST_WAIT_MILLISECONDS, wait));
  };
}
