import type { Region } from "../timing.ts";

/** The composite signal's low and high volts for each of the four brightnesses (NESdev wiki, "NTSC video"). */
const LOW_VOLTS = [0.228, 0.312, 0.552, 0.88];
const HIGH_VOLTS = [0.616, 0.84, 1.1, 1.1];
const BLACK_VOLTS = 0.312;
const WHITE_VOLTS = 1.1;
const EMPHASIS_GAIN = 0.816;
/** The hues whose half of the colour cycle each emphasis bit dims. */
const EMPHASIS_HUES = [0xc, 0x4, 0x8];
const PHASES = 12;
const BURST_HUE = 8;
/** The PPU's output stage delays brighter colours, which turns their hue. */
const DEGREES_PER_BRIGHTNESS = -4;
const HUE_DEGREES = 3;
const SATURATION = 1.6;

function isHigh(hue: number, phase: number): boolean {
  return (hue + phase) % PHASES < PHASES / 2;
}

function signal(colour: number, emphasis: number, phase: number): number {
  const hue = colour & 0x0f;
  if (hue > 0xd) return 0;
  const high = hue === 0 || (hue < 0xd && isHigh(hue, phase));
  const dimmed = EMPHASIS_HUES.some((dimHue, bit) => emphasis & (1 << bit) && isHigh(dimHue, phase));
  const volts = (high ? HIGH_VOLTS : LOW_VOLTS)[colour >> 4] * (dimmed ? EMPHASIS_GAIN : 1);
  return (volts - BLACK_VOLTS) / (WHITE_VOLTS - BLACK_VOLTS);
}

/** Demodulates one colour as a television does. */
function decode(colour: number, emphasis: number): number {
  const turn = ((HUE_DEGREES + DEGREES_PER_BRIGHTNESS * (colour >> 4)) * Math.PI) / 180;
  let [y, u, v] = [0, 0, 0];
  for (let phase = 0; phase < PHASES; phase++) {
    const level = signal(colour, emphasis, phase) / PHASES;
    // The burst lies along -U; its high half is centred 2.5 phases in.
    const angle = Math.PI - ((phase + BURST_HUE - 2.5) * 2 * Math.PI) / PHASES + turn;
    y += level;
    u += level * Math.cos(angle) * SATURATION;
    v += level * Math.sin(angle) * SATURATION;
  }
  const [red, green, blue] = [y + 1.14 * v, y - 0.395 * u - 0.581 * v, y + 2.032 * u].map((part) =>
    Math.round(255 * Math.min(1, Math.max(0, part))),
  );
  return 0xff000000 | (blue << 16) | (green << 8) | red;
}

/** Little-endian RGBA for each of the 512 pixel values. PAL and Dendy chips swap red and green emphasis. */
export function paletteRgba(region: Region): Uint32Array {
  return Uint32Array.from({ length: 512 }, (_, pixel) => {
    const bits = pixel >> 6;
    const swapped = (bits & 4) | ((bits & 1) << 1) | ((bits >> 1) & 1);
    return decode(pixel & 0x3f, region === "ntsc" ? bits : swapped);
  });
}
