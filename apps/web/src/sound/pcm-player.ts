import { PcmBuffer } from "./pcm-buffer.ts";
import type { PcmCommand, PcmProgress } from "./pcm-messages.ts";

/** The feeding worker paces itself by its reports; the page only draws by them. */
const FEED_REPORT_SECONDS = 0.004;
const PAGE_REPORT_SECONDS = 0.03;

/** The sound device's end of a PCM queue: it plays what the feed sends, and reports how far it has got. */
export class PcmPlayer {
  readonly #buffer = new PcmBuffer();
  readonly #feed: MessagePort;
  readonly #tellPage: (progress: PcmProgress) => void;
  #generation = 0;
  #nextFeedReport = 0;
  #nextPageReport = 0;

  constructor(feed: MessagePort, tellPage: (progress: PcmProgress) => void) {
    this.#feed = feed;
    this.#tellPage = tellPage;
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

  /** `endTime` is the AudioContext's time at the end of `output`. */
  play(output: Float32Array, endTime: number): void {
    const wasPlaying = this.#buffer.queued > 0;
    this.#buffer.read(output);
    if (wasPlaying) this.#report(endTime);
  }

  #report(time: number): void {
    const { played, queued, underruns } = this.#buffer;
    if (queued > 0 && time < this.#nextFeedReport) return;
    const progress: PcmProgress = { generation: this.#generation, played, queued, underruns, time };
    this.#feed.postMessage(progress);
    this.#nextFeedReport = time + FEED_REPORT_SECONDS;
    if (queued > 0 && time < this.#nextPageReport) return;
    this.#tellPage(progress);
    this.#nextPageReport = time + PAGE_REPORT_SECONDS;
  }
}
