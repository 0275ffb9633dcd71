import type { PcmCommand, PcmProgress } from "./pcm-messages.ts";

/** A worker's end of a PCM queue. It talks straight to the worklet, so a busy page cannot starve the sound. */
export class PcmFeed {
  /** How many flushes there have been. */
  generation = 0;
  /** Samples played since the last flush. */
  played = 0;
  underruns = 0;
  #pushed = 0;
  readonly #port: MessagePort;

  /** `onProgress` is called every few milliseconds while there is sound in the queue: the time to top it up. */
  constructor(port: MessagePort, onProgress: () => void) {
    this.#port = port;
    port.onmessage = ({ data: progress }: MessageEvent<PcmProgress>) => {
      this.underruns = progress.underruns;
      if (progress.generation !== this.generation) return;
      this.played = progress.played;
      onProgress();
    };
  }

  /** Samples pushed and not yet played. */
  get queued(): number {
    return this.#pushed - this.played;
  }

  /** Queues a copy of mono samples at the context's rate. */
  push(samples: Float32Array): void {
    const copy = samples.slice();
    this.#pushed += copy.length;
    this.#send({ type: "samples", samples: copy }, [copy.buffer]);
  }

  /** Drops what is queued, without a click, and counts from zero again. */
  flush(): void {
    this.#pushed = this.played = 0;
    this.#send({ type: "flush", generation: ++this.generation });
  }

  /** Lets the queue play out without that counting as an underrun. */
  end(): void {
    this.#send({ type: "end" });
  }

  #send(command: PcmCommand, transfer: Transferable[] = []): void {
    this.#port.postMessage(command, transfer);
  }
}
