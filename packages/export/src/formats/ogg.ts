import { createOggEncoder } from "#lossy-encoders";
import type { AudioEncoder, AudioStream } from "../audio/audio-encoder.ts";
import type { ByteSink } from "../byte-sink.ts";
import { ByteWriter } from "../encoding/byte-writer.ts";
import { pagePackets, splitPages, withPackets } from "../encoding/ogg-pages.ts";
import { vorbisComments } from "../encoding/vorbis-comments.ts";

const QUALITY = 7;
const COMMENT_PACKET = 3;
const FRAMING_BIT = 1;

export async function openEncoder(stream: AudioStream, sink: ByteSink): Promise<AudioEncoder> {
  const comments = vorbisComments(stream);
  const encoder = await createOggEncoder();
  const { sampleRate, channels } = stream;
  encoder.configure({ sampleRate, channels, vbrQuality: QUALITY, oggSerialNo: serialNumber(comments) });
  let tagged = false;

  /** The library writes no tags, so its comment packet, which opens the second page, is replaced. */
  function emit(bytes: Uint8Array): void {
    if (tagged) return sink.write(bytes);
    const [identification, headers, ...audio] = splitPages(bytes);
    const [, setup] = pagePackets(headers);
    const comment = new ByteWriter()
      .u8(COMMENT_PACKET)
      .text("vorbis")
      .bytes(comments)
      .u8(FRAMING_BIT)
      .finish();
    for (const page of [identification, withPackets(headers, [comment, setup]), ...audio]) sink.write(page);
    tagged = true;
  }

  return {
    write(samples) {
      // To libvorbis, no samples means the end of the stream.
      if (samples[0].length > 0) emit(encoder.encode(samples));
    },
    finish: () => emit(encoder.finalize()),
  };
}

/** The same for the same track, and different between tracks so that their files can be chained. */
function serialNumber(comments: Uint8Array): number {
  return comments.reduce((hash, byte) => (Math.imul(hash, 31) + byte) & 0x7fff_ffff, 0);
}
