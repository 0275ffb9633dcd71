import type { Page } from "playwright-core";

/** The bytes that the probe shows, from left to right. Each is drawn as its eight bits. */
const FIELDS = [
  "pad1",
  "pad2",
  "pad3",
  "pad4",
  "zapper",
  "frameLow",
  "frameHigh",
  "resets",
  "saved",
  "build",
] as const;
const [PAD_1, PAD_2, PAD_3, PAD_4, ZAPPER, FRAME_LOW, FRAME_HIGH, RESETS, SAVED, BUILD] = FIELDS.keys();
const [ZAPPER_SEEN, LAST_PAD_1, POWERED] = [0x10, 0x11, 0x12];
const [FIELD_ROW, FIELD_COLUMN] = [4, 4];

export const BUTTON = { a: 1, b: 2, select: 4, start: 8, up: 16, down: 32, left: 64, right: 128 };
export const ZAPPER_BIT = { light: 0x08, trigger: 0x10 };
const TONE_PERIOD = 253;
/** On an NTSC console. */
export const TONE_HZ = 1_789_773 / 16 / (TONE_PERIOD + 1);

type Code = number[];
const word = (value: number): Code => [value & 0xff, value >> 8];
const load = (address: number): Code => [0xad, ...word(address)];
const store = (address: number): Code => [0x8d, ...word(address)];
const increment = (address: number): Code => [0xee, ...word(address)];
const set = (address: number, value: number): Code => [0xa9, value, ...store(address)];
const copy = (from: number, to: number): Code => [...load(from), ...store(to)];
const and = (mask: number): Code => [0x29, mask];
const compare = (value: number): Code => [0xc9, value];
const ifZero = (body: Code): Code => [0xd0, body.length, ...body];
const unlessZero = (body: Code): Code => [0xf0, body.length, ...body];
/** LDX #count; body; DEX; BNE. */
const repeat = (count: number, body: Code): Code => [
  0xa2,
  count & 0xff,
  ...body,
  0xca,
  0xd0,
  253 - body.length,
];
const seekVideo = (address: number): Code => [...set(0x2006, address >> 8), ...set(0x2006, address & 0xff)];
/** LSR A; ROR pad. */
const shiftIn = (port: number, pad: number): Code => [...load(port), 0x4a, 0x66, pad];
const AWAIT_VBLANK = [...load(0x2002), 0x10, 0xfb];
const [SEI, PHA, PLA, RTI, JAM, JMP, EOR_WITH, EOR_ZERO_PAGE, ORA_ZERO_PAGE] = [
  0x78, 0x48, 0x68, 0x40, 0x02, 0x4c, 0x49, 0x45, 0x05,
];

function startUp(build: number): Code {
  const clear = [FRAME_LOW, FRAME_HIGH, RESETS].flatMap((field) => set(field, 0));
  return [
    [SEI, ...set(0x2000, 0)],
    [...load(POWERED), ...compare(0xa5), ...unlessZero([...clear, ...set(POWERED, 0xa5)])],
    [...increment(RESETS), ...set(BUILD, build), ...set(LAST_PAD_1, 0)],
    [...AWAIT_VBLANK, ...AWAIT_VBLANK, ...AWAIT_VBLANK, ...set(0x2001, 0)],
    [...seekVideo(0x3f00), ...repeat(16, [...set(0x2007, 0x0f), ...set(0x2007, 0x30)])],
    // Black above, and white below for the Zapper.
    [...seekVideo(0x2000), ...[0, 0, 0xff, 0xff].flatMap((tile) => repeat(256, set(0x2007, tile)))],
    [...set(0x4015, 1), ...set(0x4000, 0xbf), ...set(0x4002, TONE_PERIOD), ...set(0x4003, 0)],
    [...AWAIT_VBLANK, ...set(0x2000, 0x80)],
  ].flat();
}

const WATCH_ZAPPER = [
  ...load(0x4017),
  EOR_WITH,
  ZAPPER_BIT.light,
  ...and(0x18),
  ORA_ZERO_PAGE,
  ZAPPER_SEEN,
  ...store(ZAPPER_SEEN),
];

const EACH_FRAME = [
  [PHA, ...set(0x4016, 1), ...set(0x4016, 0)],
  repeat(8, [...shiftIn(0x4016, PAD_1), ...shiftIn(0x4017, PAD_2)]),
  repeat(8, [...shiftIn(0x4016, PAD_3), ...shiftIn(0x4017, PAD_4)]),
  [...copy(ZAPPER_SEEN, ZAPPER), ...set(ZAPPER_SEEN, 0)],
  [...increment(FRAME_LOW), ...ifZero(increment(FRAME_HIGH))],
  [
    ...load(PAD_1),
    ...and(BUTTON.a),
    ...unlessZero([EOR_ZERO_PAGE, LAST_PAD_1, ...and(BUTTON.a), ...unlessZero(increment(0x6000))]),
  ],
  [
    ...copy(PAD_1, LAST_PAD_1),
    ...compare(BUTTON.select | BUTTON.b),
    ...ifZero([JAM]),
    ...copy(0x6000, SAVED),
  ],
  [
    ...seekVideo(0x2000 + FIELD_ROW * 32 + FIELD_COLUMN),
    ...FIELDS.flatMap((_, field) => copy(field, 0x2007)),
  ],
  [...seekVideo(0), ...set(0x2005, 0), ...set(0x2005, 0), ...set(0x2001, 0x0a), PLA, RTI],
].flat();

/**
 * A cartridge that plays one tone and draws what it senses. A adds one to the first byte of its battery
 * save, and Select with B jams the CPU. `build` is shown too, and makes it another game.
 */
export function probeCartridge({ build = 1, battery = true, mapper = 0 } = {}): Uint8Array {
  const start = startUp(build);
  const main = [...start, ...WATCH_ZAPPER, JMP, ...word(0xc000 + start.length)];
  const file = new Uint8Array(16 + 0x4000 + 0x2000);
  file.set([0x4e, 0x45, 0x53, 0x1a, 1, 1, ((mapper & 15) << 4) | (battery ? 2 : 0), mapper & 0xf0]);
  file.set([...main, ...EACH_FRAME], 16);
  file.set([...word(0xc000 + main.length), ...word(0xc000)], 16 + 0x3ffa);
  for (let tile = 0; tile < 256; tile++) file.fill(tile, 0x4010 + tile * 16, 0x4010 + tile * 16 + 8);
  return file;
}

export type ProbeReading = Record<(typeof FIELDS)[number] | "frame", number>;

/** What the probe shows on the page's canvas. `build` is 0 until it has started. */
export async function readProbe(page: Page): Promise<ProbeReading> {
  const bytes = await page.getByRole("img", { name: "The game's picture" }).evaluate(
    (canvas: HTMLCanvasElement, [count, row, column]) => {
      const scale = canvas.width / 256;
      const y = row * 8 + 4 - (240 - canvas.height / scale) / 2;
      const line = canvas.getContext("2d")!.getImageData(0, y * scale, canvas.width, 1).data;
      const bits = Array.from({ length: 256 }, (_, x) => (line[x * scale * 4] > 200 ? "1" : "0")).join("");
      return Array.from({ length: count }, (_, field) =>
        parseInt(bits.slice((column + field) * 8).slice(0, 8), 2),
      );
    },
    [FIELDS.length, FIELD_ROW, FIELD_COLUMN],
  );
  const fields = Object.fromEntries(FIELDS.map((name, field) => [name, bytes[field]]));
  return { ...fields, frame: bytes[FRAME_LOW] + 256 * bytes[FRAME_HIGH] } as ProbeReading;
}
