import type * as Flac from "libflacjs/dist/index.d.ts";
import type { AudioEncoder, AudioStream } from "../audio/audio-encoder.ts";
import type { ByteSink } from "../byte-sink.ts";
import { ByteWriter } from "../encoding/byte-writer.ts";
import { quantize } from "../encoding/pcm.ts";
import { vorbisComments } from "../encoding/vorbis-comments.ts";

const COMPRESSION_LEVEL = 5;
const STREAM_INFO = 0;
const STREAM_INFO_BYTES = 34;
const VORBIS_COMMENT = 4;
const LAST_BLOCK = 0x80;
const INIT_OK = 0;

export async function openEncoder(stream: AudioStream, sink: ByteSink): Promise<AudioEncoder> {
  const flac = await loadLibrary();
  const bits = Number(stream.depth);
  const comments = vorbisComments(stream);
  const encoder = flac.create_libflac_encoder(
    stream.sampleRate,
    stream.channels,
    bits,
    COMPRESSION_LEVEL,
    0,
    false,
  );
  // The library calls back from inside its own code, which must not be left by a sink's exception.
  const frames: Uint8Array[] = [];
  let totals: Flac.StreamMetadata | undefined;
  const status = flac.init_encoder_stream(
    encoder,
    (bytes, _size, samples) => {
      if (samples > 0) frames.push(bytes.slice());
    },
    (metadata) => {
      totals = metadata;
    },
  );
  if (status !== INIT_OK) throw new Error(`The FLAC encoder did not start (status ${status}).`);
  const flush = (): void => frames.splice(0).forEach((frame) => sink.write(frame));
  let integers = new Int32Array(0);
  sink.write(header(new Uint8Array(STREAM_INFO_BYTES), comments));

  return {
    write(channels) {
      const { length } = channels[0];
      if (integers.length !== length * channels.length) integers = new Int32Array(length * channels.length);
      const peak = quantize(channels, bits, integers);
      if (!flac.FLAC__stream_encoder_process_interleaved(encoder, integers, length))
        throw new Error("The FLAC encoder failed.");
      flush();
      return peak;
    },
    finish() {
      flac.FLAC__stream_encoder_finish(encoder);
      flac.FLAC__stream_encoder_delete(encoder);
      if (!totals) throw new Error("The FLAC encoder did not finish.");
      flush();
      sink.rewriteStart(header(streamInfo(totals), comments));
    },
  };
}

/** The asm.js build, because the WebAssembly one cannot find its binary in Node 20 or in a bundle. */
async function loadLibrary(): Promise<typeof Flac> {
  const loaded = (await import("libflacjs/dist/libflac.js")) as unknown as { default: typeof Flac };
  const flac = loaded.default;
  if (!flac.isReady()) await new Promise((resolve) => flac.on("ready", resolve));
  return flac;
}

function header(info: Uint8Array, comments: Uint8Array): Uint8Array {
  const out = new ByteWriter().text("fLaC");
  out.u8(STREAM_INFO).bigEndian(info.length, 3).bytes(info);
  out.u8(VORBIS_COMMENT | LAST_BLOCK);
  return out.bigEndian(comments.length, 3).bytes(comments).finish();
}

function streamInfo(totals: Flac.StreamMetadata): Uint8Array {
  const out = new ByteWriter();
  out.bigEndian(totals.min_blocksize, 2).bigEndian(totals.max_blocksize, 2);
  out.bigEndian(totals.min_framesize, 3).bigEndian(totals.max_framesize, 3);
  // 20 bits of rate, 3 of channels, 5 of depth, and the top 4 bits of the length, which stay 0.
  out.bigEndian(
    totals.sampleRate * 2 ** 12 + ((totals.channels - 1) << 9) + ((totals.bitsPerSample - 1) << 4),
    4,
  );
  out.bigEndian(totals.total_samples, 4);
  return out.bytes((totals.md5sum.match(/../g) ?? []).map((hex) => parseInt(hex, 16))).finish();
}
