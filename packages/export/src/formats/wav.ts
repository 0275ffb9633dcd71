import { CartuneError } from "@cartune/core/error";
import type * as Wavefile from "wavefile";
import type { AudioEncoder, AudioStream, LoopPoints } from "../audio/audio-encoder.ts";
import type { ByteSink } from "../byte-sink.ts";
import { MAX_WAV_PCM_BYTES, PcmPacker, SAMPLE_BYTES } from "../encoding/pcm.ts";
import { namedTags } from "../tags.ts";

const INFO_TAGS = { title: "INAM", album: "IPRD", artist: "IART", copyright: "ICOP", trackNumber: "ITRK" };
const RIFF_SIZE_OFFSET = 4;
const CHUNK_HEADER_BYTES = 8;
const MIDDLE_C = 60;
const FORWARD_LOOP = 0;

/** wavefile makes the chunks around an empty data chunk, and the samples are streamed in between. */
export async function openEncoder(stream: AudioStream, sink: ByteSink): Promise<AudioEncoder> {
  const wav = await emptyWav(stream);
  const header = wav.toBuffer();
  for (const [id, value] of namedTags(stream.tags ?? {}, INFO_TAGS)) wav.setTag(id, value);
  if (stream.loop) wav.smpl = samplerChunk(stream.loop, stream.sampleRate);
  const trailer = wav.toBuffer().subarray(header.length);
  const packer = new PcmPacker(stream.depth);
  let dataBytes = 0;
  sink.write(header);

  return {
    write(channels) {
      const { bytes, peak } = packer.pack(channels);
      dataBytes += bytes.length;
      if (dataBytes > MAX_WAV_PCM_BYTES) throw new CartuneError("A WAV file cannot hold more than 4 GiB.");
      sink.write(bytes);
      return peak;
    },
    finish() {
      const padding = new Uint8Array(dataBytes % 2);
      sink.write(padding);
      sink.write(trailer);
      const fileBytes = header.length + dataBytes + padding.length + trailer.length;
      const fields = new DataView(header.buffer, header.byteOffset, header.length);
      const dataChunk = header.length - CHUNK_HEADER_BYTES;
      fields.setUint32(RIFF_SIZE_OFFSET, fileBytes - CHUNK_HEADER_BYTES, true);
      fields.setUint32(dataChunk + 4, dataBytes, true);
      if (stream.depth === "32f")
        fields.setUint32(dataChunk - 4, dataBytes / stream.channels / SAMPLE_BYTES[stream.depth], true);
      sink.rewriteStart(header);
    },
  };
}

async function emptyWav(stream: AudioStream): Promise<Wavefile.WaveFile> {
  // Bundlers get an ES module, and Node a CommonJS one whose names it cannot see.
  const loaded: typeof Wavefile & { default?: typeof Wavefile } = await import("wavefile");
  const { WaveFile } = loaded.default ?? loaded;
  const wav = new WaveFile();
  wav.fromScratch(stream.channels, stream.sampleRate, stream.depth, []);
  if (stream.depth === "32f") {
    // Anything but integer PCM needs the longer format chunk and a sample count, just before the data.
    wav.fmt = { ...wav.fmt, chunkSize: 18 };
    wav.fact = { chunkId: "fact", chunkSize: 4, dwSampleLength: 0 };
  }
  return wav;
}

function samplerChunk(loop: LoopPoints, sampleRate: number): object {
  // A sampler plays the end sample too.
  const dwEnd = loop.start + loop.length - 1;
  return {
    chunkId: "smpl",
    dwManufacturer: 0,
    dwProduct: 0,
    dwSamplePeriod: Math.round(1e9 / sampleRate),
    dwMIDIUnityNote: MIDDLE_C,
    dwMIDIPitchFraction: 0,
    dwSMPTEFormat: 0,
    dwSMPTEOffset: 0,
    dwNumSampleLoops: 1,
    dwSamplerData: 0,
    loops: [{ dwName: 0, dwType: FORWARD_LOOP, dwStart: loop.start, dwEnd, dwFraction: 0, dwPlayCount: 0 }],
  };
}
