import { PcmBuffer } from "./pcm-buffer.ts";
import { PCM_PROCESSOR } from "./pcm-messages.ts";
import type { PcmCommand, PcmProgress } from "./pcm-messages.ts";

declare const currentTime: number;
declare const sampleRate: number;
declare function registerProcessor(name: string, processor: new () => unknown): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

/** The feeding worker paces itself by its reports; the page only draws by them. */
const FEED_REPORT_SECONDS = 0.004;
const PAGE_REPORT_SECONDS = 0.03;

class PcmQueueProcessor extends AudioWorkletProcessor {
  readonly #buffer = new PcmBuffer();
  #feed: MessagePort | null = null;
  #generation = 0;
  #closed = false;
  #nextFeedReport = 0;
  #nextPageReport = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<MessagePort | "close">) => {
      if (data === "close") this.#closed = true;
      else this.#listenTo(data);
    };
  }

  process(_inputs: Float32Array[][], [[output]]: Float32Array[][]): boolean {
    const wasPlaying = this.#buffer.queued > 0;
    this.#buffer.read(output);
    if (wasPlaying) this.#report(currentTime + output.length / sampleRate);
    return !this.#closed;
  }

  #listenTo(feed: MessagePort): void {
    this.#feed = feed;
    feed.onmessage = ({ data: command }: MessageEvent<PcmCommand>) => {
      if (command.type === "samples") this.#buffer.push(command.samples);
      else if (command.type === "end") this.#buffer.end();
      else {
        this.#buffer.flush();
        this.#generation = command.generation;
        this.#nextFeedReport = this.#nextPageReport = 0;
      }
    };
  }

  #report(time: number): void {
    const { played, queued, underruns } = this.#buffer;
    if (queued > 0 && time < this.#nextFeedReport) return;
    const progress: PcmProgress = { generation: this.#generation, played, queued, underruns, time };
    this.#feed?.postMessage(progress);
    this.#nextFeedReport = time + FEED_REPORT_SECONDS;
    if (queued > 0 && time < this.#nextPageReport) return;
    this.port.postMessage(progress);
    this.#nextPageReport = time + PAGE_REPORT_SECONDS;
  }
}

registerProcessor(PCM_PROCESSOR, PcmQueueProcessor);
