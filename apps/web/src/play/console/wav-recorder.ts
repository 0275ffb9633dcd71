import type { AudioEncoder } from "@cartune/export/audio/audio-encoder";
import { MemorySink } from "@cartune/export/byte-sink";

/** A recording is held in memory, at about 6 MB a minute. */
const MAX_RECORDING_SECONDS = 30 * 60;

export class WavRecorder {
  readonly #encoder: AudioEncoder;
  readonly #sink: MemorySink;
  #room: number;

  private constructor(encoder: AudioEncoder, sink: MemorySink, sampleRate: number) {
    this.#encoder = encoder;
    this.#sink = sink;
    this.#room = MAX_RECORDING_SECONDS * sampleRate;
  }

  static async open(sampleRate: number, title: string): Promise<WavRecorder> {
    const { openEncoder } = await import("@cartune/export/formats/wav");
    const sink = new MemorySink();
    const encoder = await openEncoder({ sampleRate, channels: 1, depth: "16", tags: { title } }, sink);
    return new WavRecorder(encoder, sink, sampleRate);
  }

  /** Returns true for the samples that fill the recording; any after them are dropped. */
  write(samples: Float32Array): boolean {
    if (this.#room <= 0) return false;
    this.#encoder.write([samples]);
    this.#room -= samples.length;
    return this.#room <= 0;
  }

  finish(): Blob {
    this.#encoder.finish();
    return new Blob(this.#sink.parts, { type: "audio/wav" });
  }
}
