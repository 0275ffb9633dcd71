import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { MemorySink } from "../src/byte-sink.ts";
import { FORMATS } from "../src/formats/list.ts";
import { latin1, readWav, viewOf } from "./files.ts";

const tags = { title: "Café 日本", album: "Album", artist: "Artist", copyright: "2026", trackNumber: 7 };
const sine = (length) => Float32Array.from({ length }, (_, index) => 0.5 * Math.sin(index / 20));

async function encode(format, blocks, stream = {}) {
  const sink = new MemorySink();
  const { openEncoder } = await FORMATS[format].load();
  const encoder = await openEncoder(
    { sampleRate: 48000, channels: blocks[0].length, depth: "16", ...stream },
    sink,
  );
  for (const block of blocks) encoder.write(block);
  encoder.finish();
  return sink.bytes();
}

function readComments(bytes) {
  const view = viewOf(bytes);
  let offset = 4 + view.getUint32(0, true) + 4;
  return Array.from({ length: view.getUint32(offset - 4, true) }, () => {
    const start = offset + 4;
    offset = start + view.getUint32(offset, true);
    return new TextDecoder().decode(bytes.subarray(start, offset));
  });
}

const COMMENTS = [
  "TITLE=Café 日本",
  "ALBUM=Album",
  "ARTIST=Artist",
  "COPYRIGHT=2026",
  "TRACKNUMBER=7",
  "LOOPSTART=10",
  "LOOPLENGTH=90",
];
const loop = { start: 10, length: 90 };

describe("WAV", () => {
  const edges = Float32Array.of(0, 0.5, -0.5, -1, 1, 3, -3, 0.6 / 32768, -0.6 / 32768);

  it.each([
    ["16", [0, 16384, -16384, -32768, 32767, 32767, -32768, 1, -1]],
    ["24", [0, 4194304, -4194304, -8388608, 8388607, 8388607, -8388608, 154, -154]],
    ["32f", [...edges]],
  ])("rounds and limits samples of depth %s", async (depth, expected) => {
    const bytes = await encode("wav", [[edges.subarray(0, 4)], [edges.subarray(4)]], { depth, tags });
    const { wav, channels } = readWav(bytes);
    expect([...channels[0].subarray(0, edges.length)]).toEqual(expected);
    expect(wav.chunkSize).toBe(bytes.length - 8);
    // Nine 24-bit samples are an odd number of bytes, so the tags are found only after a padding byte.
    expect(wav.listTags()).toEqual({
      INAM: "Café 日本",
      IPRD: "Album",
      IART: "Artist",
      ICOP: "2026",
      ITRK: "7",
    });
  });

  it("interleaves stereo, and counts float frames in the fact chunk", async () => {
    const sides = [Float32Array.of(0.5, 0.25), Float32Array.of(-0.5, -1)];
    const { wav, channels } = readWav(await encode("wav", [sides], { depth: "32f", sampleRate: 192000 }));
    expect(channels.map((side) => [...side])).toEqual(sides.map((side) => [...side]));
    expect(wav.fmt).toMatchObject({ audioFormat: 3, sampleRate: 192000, blockAlign: 8 });
    expect(wav.fact.dwSampleLength).toBe(2);
  });

  it("ends a sampler loop on its last sample", async () => {
    const { wav } = readWav(await encode("wav", [[sine(100)]], { loop }));
    expect(wav.smpl.loops).toMatchObject([{ dwType: 0, dwStart: 10, dwEnd: 99 }]);
  });
});

describe("FLAC", () => {
  it.each(["16", "24"])("states the length and the checksum of the PCM at depth %s", async (depth) => {
    const blocks = [
      [sine(6000), sine(6000).reverse()],
      [sine(100), sine(100)],
    ];
    const flac = await encode("flac", blocks, { depth, sampleRate: 44100, tags, loop });
    const pcm = (await encode("wav", blocks, { depth })).subarray(44);
    const info = viewOf(flac).getBigUint64(18);
    expect(latin1(flac.subarray(0, 4))).toBe("fLaC");
    expect([info >> 44n, (info >> 41n) & 7n, (info >> 36n) & 31n, info & 0xfffffffffn].map(Number)).toEqual([
      44100,
      1,
      depth - 1,
      6100,
    ]);
    expect(Buffer.from(flac.subarray(26, 42))).toEqual(createHash("md5").update(pcm).digest());
    expect(readComments(flac.subarray(46))).toEqual(COMMENTS);
    expect(flac.length).toBeLessThan(pcm.length / 2);
  });
});

describe("Ogg", () => {
  /** Long division by the polynomial of RFC 3533. */
  function remainder(page) {
    let rest = 0n;
    for (const byte of [...page.slice().fill(0, 22, 26), 0, 0, 0, 0]) {
      rest = (rest << 8n) | BigInt(byte);
      for (let bit = 39n; bit >= 32n; bit--) if (rest >> bit) rest ^= 0x104c11db7n << (bit - 32n);
    }
    return Number(rest);
  }

  function readPages(bytes) {
    if (bytes.length === 0) return [];
    const body = 27 + bytes[26];
    const page = bytes.subarray(
      0,
      bytes.subarray(27, body).reduce((sum, size) => sum + size, body),
    );
    const view = viewOf(page);
    expect(view.getUint32(22, true)).toBe(remainder(page));
    const fields = { flags: page[5], granule: view.getUint32(6, true), sequence: view.getUint32(18, true) };
    return [{ ...fields, body: page.subarray(body) }, ...readPages(bytes.subarray(page.length))];
  }

  it.each([1000, 200_000])("holds tags and exactly %i samples, in sound pages", async (length) => {
    const pages = readPages(await encode("ogg", [[sine(length)]], { tags, loop }));
    expect(readComments(pages[1].body.subarray(7))).toEqual(COMMENTS);
    expect(pages.map(({ sequence }) => sequence)).toEqual([...pages.keys()]);
    expect(pages.at(-1).granule).toBe(length);
    expect(pages.findIndex(({ flags }) => flags & 4)).toBe(pages.length - 1);
    expect(pages.length).toBeGreaterThan(3);
  });
});

describe("MP3", () => {
  it.each([
    [48000, 1, 1152, 17, 576],
    [44100, 2, 1152, 32, 1044],
    [22050, 1, 576, 9, 313],
    [8000, 2, 576, 17, 576],
  ])(
    "tells a decoder the exact length at %i Hz in %i channels",
    async (sampleRate, count, frameSamples, sideInfo, frameBytes) => {
      const mp3 = await encode("mp3", [Array(count).fill(sine(30_001))], { sampleRate });
      let frames = -1;
      for (let offset = 0; offset < mp3.length; offset += frameBytes + ((mp3[offset + 2] >> 1) & 1), frames++)
        expect(mp3[offset]).toBe(0xff);
      const info = mp3.subarray(4 + sideInfo);
      const trims = viewOf(info).getUint32(140) & 0xffffff;
      expect(latin1(info.subarray(0, 4))).toBe("Info");
      expect([viewOf(info).getUint32(8), viewOf(info).getUint32(12)]).toEqual([frames, mp3.length]);
      expect(frames * frameSamples - (trims >> 12) - (trims & 0xfff)).toBe(30_001);
    },
  );

  it("begins with an ID3v2.3 tag", async () => {
    const mp3 = await encode("mp3", [[sine(100)]], { tags: { title: "é日" } });
    expect(latin1(mp3.subarray(0, 28))).toBe(
      "ID3\x03\0\0\0\0\0\x11TIT2\0\0\0\x07\0\0\x01\xff\xfe\xe9\0\xe5\x65\xff",
    );
  });
});

it.each(["wav", "flac", "ogg", "mp3"])("makes the same %s bytes every time", async (format) => {
  const once = await encode(format, [[sine(20_000)]], { tags });
  await encode(format, [[sine(5000).reverse()]]);
  expect(Buffer.from(await encode(format, [[sine(20_000)]], { tags })).equals(once)).toBe(true);
});
