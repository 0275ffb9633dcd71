import { createOggEncoder } from "#lossy-encoders";
import type { AudioEncoder, AudioStream } from "../audio/audio-encoder.ts";
import { peakOfAll } from "../audio/level.ts";
import { concatBytes } from "../byte-sink.ts";
import type { ByteSink } from "../byte-sink.ts";
import { ByteWriter } from "../encoding/byte-writer.ts";
import { pagePackets, splitOnlyPage, splitPages, withPackets } from "../encoding/ogg-pages.ts";
import { Reusable } from "../encoding/reusable.ts";
import { vorbisComments } from "../encoding/vorbis-comments.ts";

const QUALITY = 7;
const COMMENT_PAGE = 1;
const COMMENT_PACKET = 3;
const FRAMING_BIT = 1;

const encoders = new Reusable(createOggEncoder);

export async function openEncoder(stream: AudioStream, sink: ByteSink): Promise<AudioEncoder> {
  const comments = vorbisComments(stream);
  const encoder = await encoders.take();
  const { sampleRate, channels } = stream;
  encoder.configure({ sampleRate, channels, vbrQuality: QUALITY, oggSerialNo: serialNumber(comments) });
  let pagesWritten = 0;

  function emit(bytes: Uint8Array, isEnd: boolean): void {
    const pages = splitPages(bytes);
    pages.forEach((page, index) => {
      const number = pagesWritten++;
      // The library writes no tags, so its comment packet is replaced.
      if (number === COMMENT_PAGE)
        sink.write(withPackets(page, [commentPacket(comments), pagePackets(page)[1]]));
      // ffmpeg does not trim a short effect to its length if the first page of sound is also the last.
      else if (number === COMMENT_PAGE + 1 && isEnd && index === pages.length - 1)
        sink.write(concatBytes(splitOnlyPage(page)));
      else sink.write(page);
    });
  }

  return {
    write(samples) {
      // To libvorbis, no samples means the end of the stream.
      if (samples[0].length > 0) emit(encoder.encode(samples), false);
      return peakOfAll(samples);
    },
    finish() {
      emit(encoder.finalize(), true);
      encoders.giveBack(encoder);
    },
  };
}

function commentPacket(comments: Uint8Array): Uint8Array {
  return new ByteWriter().u8(COMMENT_PACKET).text("vorbis").bytes(comments).u8(FRAMING_BIT).finish();
}

/** The same for the same track, and different between tracks so that their files can be chained. */
function serialNumber(comments: Uint8Array): number {
  return comments.reduce((hash, byte) => (Math.imul(hash, 31) + byte) & 0x7fff_ffff, 0);
}
