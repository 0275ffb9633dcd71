import { createMp3Encoder } from "#lossy-encoders";
import type { AudioEncoder, AudioStream } from "../audio/audio-encoder.ts";
import { peakOfAll } from "../audio/level.ts";
import { concatBytes } from "../byte-sink.ts";
import type { ByteSink } from "../byte-sink.ts";
import { id3Tag } from "../encoding/id3.ts";
import { Mp3Layout } from "../encoding/mp3-layout.ts";
import { Reusable } from "../encoding/reusable.ts";

const encoders = new Reusable(createMp3Encoder);

export async function openEncoder(stream: AudioStream, sink: ByteSink): Promise<AudioEncoder> {
  const { sampleRate, channels } = stream;
  const layout = new Mp3Layout(sampleRate, channels);
  const encoder = await encoders.take();
  // Left to itself, LAME would resample. The layout has refused every rate that MP3 lacks.
  encoder.configure({
    sampleRate,
    channels,
    bitrate: layout.kilobits,
    outputSampleRate: sampleRate as 48000,
  });
  let samples = 0;
  let audioBytes = 0;
  const header = (): Uint8Array =>
    concatBytes([id3Tag(stream.tags ?? {}), layout.infoFrame(samples, audioBytes)]);
  const emit = (frames: Uint8Array): void => {
    audioBytes += frames.length;
    sink.write(frames);
  };
  sink.write(header());

  return {
    write(block) {
      samples += block[0].length;
      emit(encoder.encode(block));
      return peakOfAll(block);
    },
    finish() {
      emit(encoder.finalize());
      encoders.giveBack(encoder);
      sink.rewriteStart(header());
    },
  };
}
