import { PCM_PROCESSOR } from "./pcm-messages.ts";
import { PcmPlayer } from "./pcm-player.ts";

declare const currentTime: number;
declare const sampleRate: number;
declare function registerProcessor(name: string, processor: new () => unknown): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

class PcmQueueProcessor extends AudioWorkletProcessor {
  #player: PcmPlayer | null = null;
  #closed = false;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<MessagePort | "close">) => {
      if (data === "close") this.#closed = true;
      else this.#player = new PcmPlayer(data, (progress) => this.port.postMessage(progress));
    };
  }

  process(_inputs: Float32Array[][], [[output]]: Float32Array[][]): boolean {
    this.#player?.play(output, currentTime + output.length / sampleRate);
    return !this.#closed;
  }
}

registerProcessor(PCM_PROCESSOR, PcmQueueProcessor);
