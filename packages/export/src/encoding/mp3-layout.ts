import { ByteWriter } from "./byte-writer.ts";

/** The three MPEG versions: their header code and sample rates; for mono and stereo, bytes of side information and our bit rate as index and kbit/s. */
const VERSIONS = [
  {
    code: 3,
    rates: [44100, 48000, 32000],
    frameSamples: 1152,
    sideInfo: [17, 32],
    bitRates: [
      [11, 192],
      [14, 320],
    ],
  },
  {
    code: 2,
    rates: [22050, 24000, 16000],
    frameSamples: 576,
    sideInfo: [9, 17],
    bitRates: [
      [10, 96],
      [14, 160],
    ],
  },
  {
    code: 0,
    rates: [11025, 12000, 8000],
    frameSamples: 576,
    sideInfo: [9, 17],
    bitRates: [
      [8, 64],
      [8, 64],
    ],
  },
] as const;

const LAYER_3_NO_CRC = 0b011;
const CHANNEL_MODES = [0xc0, 0x40];
const HAS_FRAMES_BYTES_SEEK_TABLE_AND_QUALITY = 0x0f;
const CONSTANT_BIT_RATE = 1;
/** The silent samples that LAME puts before the sound. */
const ENCODER_DELAY = 576;

/** The constant bit rate and frame layout of an MP3 stream. */
export class Mp3Layout {
  private readonly version: (typeof VERSIONS)[number];
  private readonly sampleRate: number;
  private readonly channels: 1 | 2;

  constructor(sampleRate: number, channels: 1 | 2) {
    const version = VERSIONS.find(({ rates }) => (rates as readonly number[]).includes(sampleRate));
    if (!version) throw new RangeError(`MP3 has no sample rate of ${sampleRate}.`);
    this.version = version;
    this.sampleRate = sampleRate;
    this.channels = channels;
  }

  get kilobits(): 64 | 96 | 160 | 192 | 320 {
    return this.version.bitRates[this.channels - 1][1];
  }

  /**
   * A silent first frame with LAME's "Info" tag, from which a decoder learns the exact length and how much
   * to trim at each end. `audioBytes` is the size of the frames that follow.
   */
  infoFrame(samples: number, audioBytes: number): Uint8Array {
    const { code, rates, frameSamples, sideInfo, bitRates } = this.version;
    const meanFrameBytes = (frameSamples * this.kilobits * 125) / this.sampleRate;
    const size = Math.floor(meanFrameBytes);
    const frames = Math.round(audioBytes / meanFrameBytes);
    const padding = Math.max(0, frames * frameSamples - ENCODER_DELAY - samples);
    const rateIndex = (rates as readonly number[]).indexOf(this.sampleRate);

    const out = new ByteWriter().u8(0xff, 0xe0 | (code << 3) | LAYER_3_NO_CRC);
    out.u8((bitRates[this.channels - 1][0] << 4) | (rateIndex << 2), CHANNEL_MODES[this.channels - 1]);
    out.padTo(out.length + sideInfo[this.channels - 1]);
    out.text("Info").bigEndian(HAS_FRAMES_BYTES_SEEK_TABLE_AND_QUALITY, 4);
    out.bigEndian(frames, 4).bigEndian(size + audioBytes, 4);
    for (let percent = 0; percent < 100; percent++) out.u8(Math.floor((percent * 256) / 100));
    out.u32(0).text("LAME3.100").u8(CONSTANT_BIT_RATE);
    // Low-pass, peak, replay gains and flags are all "not stated".
    out.padTo(out.length + 10).u8(Math.min(this.kilobits, 255));
    out.bigEndian((ENCODER_DELAY << 12) | padding, 3);
    out
      .u32(0)
      .bigEndian(size + audioBytes, 4)
      .u16(0);
    return out.bigEndian(crc16(out.finish()), 2).padTo(size).finish();
  }
}

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}
