import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { RegisterLogBuilder } from "@cartune/music/track/register-log";
import { readFileSync } from "node:fs";

export const NTSC_CPU_HZ = 1_789_772.7;
const NTSC_FRAME_HZ = 60.0988;

export const open = (bytes, name = "Test.nsf") => {
  const file = openFile(bytes, { name });
  return openSoundtrack(file, { title: file.title });
};

const DEMO_BYTES = new Uint8Array(readFileSync(new URL("../../../roms/demo/demo.nes", import.meta.url)));
export const demo = () => open(DEMO_BYTES, "Demo.nes");

/** 6502 code that stores each `[address, value]`. */
export const stores = (writes) =>
  writes.flatMap(([address, value]) => [0xa9, value, 0x8d, address & 0xff, address >> 8]);

/** An NSF with init at $8000 and play at $9000. Both get their RTS here. */
export function nsfBytes({
  init = [],
  play = [],
  songs = 1,
  chips = 0,
  title = "",
  banked = false,
  samples = [],
}) {
  const bytes = new Uint8Array(0x80 + 0x4000 + samples.length);
  bytes.set([0x4e, 0x45, 0x53, 0x4d, 0x1a, 1, songs, 1, 0x00, 0x80, 0x00, 0x80, 0x00, 0x90]);
  bytes.set(new TextEncoder().encode(title), 0x0e);
  bytes.set([0xff, 0x40], 0x6e);
  if (banked) bytes.set([0, 1, 0, 0, 0, 0, 0, 0], 0x70);
  bytes[0x7b] = chips;
  bytes.set([...init, 0x60], 0x80);
  bytes.set([...play, 0x60], 0x1080);
  bytes.set(samples, 0x4080);
  return bytes;
}

/** A steady pulse at full volume. Duty 1 is 25% and 2 is 50%. */
export const pulse = (period, duty = 2, base = 0x4000) => [
  [base, (duty << 6) | 0x3f],
  [base + 1, 0x08],
  [base + 2, period & 0xff],
  [base + 3, period >> 8],
];

export const triangle = (period) => [
  [0x4008, 0xff],
  [0x400a, period & 0xff],
  [0x400b, period >> 8],
];

/** An NSF that makes these writes once and then leaves the chips alone. */
export const steady = (writes, options = {}) => open(nsfBytes({ init: stores(writes), ...options }));

export const nsfImage = (data, options = {}) => ({
  type: "nsf",
  program: {
    data,
    loadAddress: 0x8000,
    banks: null,
    chips: [],
    usesIrq: false,
    initRunsOn: false,
    ...options,
  },
});

/** A captured track. `writesOf(frame)` gives the writes of each frame from 1. */
export function captured(frames, writesOf, image = nsfImage(new Uint8Array(1))) {
  const log = new RegisterLogBuilder();
  for (let frame = 1; frame <= frames; frame++)
    writesOf(frame).forEach(([address, value], index) => log.add(frame, 10 * index, address, value));
  return { origin: "captured", image, start: [], play: [], recording: log.finish(frames) };
}

/** A soundtrack whose lengths and timelines are given, so that a test depends on no measurement. */
export function soundtrackOf(...entries) {
  return new Soundtrack({
    nsf: null,
    title: "Album",
    region: "ntsc",
    driver: null,
    transcribe: false,
    entries: entries.map(({ length, timeline, ...track }) => ({
      track: { kind: "music", title: "Tune", origin: "ripped", region: "ntsc", ...track },
      findDriverTrack: () => ({ length: () => length, decode: () => ({ timeline }) }),
    })),
  });
}

export const loops = (introFrames, loopFrames) => ({
  type: "loops",
  introSeconds: introFrames / NTSC_FRAME_HZ + 1e-6,
  loopSeconds: loopFrames / NTSC_FRAME_HZ + 1e-6,
});
