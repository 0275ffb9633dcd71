import type { Cartridge } from "@cartune/core/cartridge";
import { transfer, wrap } from "comlink";
import type { Remote } from "comlink";
import { soundOutput } from "../../sound/audio-context.ts";
import { createPcmQueue } from "../../sound/pcm-queue.ts";
import type { PcmQueue } from "../../sound/pcm-queue.ts";
import type { ConsoleWorker } from "./console.worker.ts";
import type { ConsoleEvent } from "./events.ts";
import type { RunningConsole } from "./running-console.ts";

const NOT_LOADED = "The console could not be loaded. Check the connection, then reload the page.";

/** The page's end of a console that runs in a worker. */
export class ConsoleLink {
  readonly remote: Remote<RunningConsole>;
  readonly #worker = new Worker(new URL("./console.worker.ts", import.meta.url), { type: "module" });
  readonly #api = wrap<ConsoleWorker>(this.#worker);
  /** Rejects if the worker cannot be loaded, or throws. */
  readonly failure: Promise<never>;
  #queue: PcmQueue | null = null;
  #closed = false;

  constructor(onEvent: (event: ConsoleEvent) => void) {
    this.remote = this.#api.console as unknown as Remote<RunningConsole>;
    this.#worker.addEventListener("message", ({ data }: MessageEvent<ConsoleEvent>) => {
      if ("event" in data) onEvent(data);
    });
    this.failure = new Promise((_resolve, reject) => {
      this.#worker.addEventListener("error", ({ message }) => reject(new Error(message || NOT_LOADED)));
    });
  }

  /** Throws if the cartridge's board is not one that Cartune has. */
  async insert(cartridge: Cartridge): Promise<void> {
    const { sampleRate, baseLatency } = soundOutput().context;
    await this.#api.insert(cartridge, { sampleRate, burstSeconds: baseLatency });
  }

  async connectSound(): Promise<void> {
    const queue = await createPcmQueue();
    if (this.#closed) return queue.close();
    this.#queue = queue;
    queue.node.connect(soundOutput().master);
    await this.remote.connectSound(transfer(queue.feedPort, [queue.feedPort]));
  }

  recyclePicture(rgba: ArrayBuffer): void {
    void this.remote.recyclePicture(transfer(rgba, [rgba]));
  }

  close(): void {
    this.#closed = true;
    this.#worker.terminate();
    this.#queue?.close();
  }
}
