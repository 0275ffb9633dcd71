import { paletteRgba } from "@cartune/core/ppu/palette";
import type { Region } from "@cartune/core/timing";
import { encode } from "fast-png";

const WIDTH = 256;
const CHANNELS = 3;

/** The whole picture as an RGB PNG, one pixel for each of the PPU's. */
export function encodeScreenshot(pixels: Uint16Array, region: Region): Uint8Array {
  const palette = paletteRgba(region);
  const data = new Uint8Array(pixels.length * CHANNELS);
  pixels.forEach((pixel, index) => {
    const colour = palette[pixel];
    data.set([colour, colour >> 8, colour >> 16], index * CHANNELS);
  });
  return encode({ width: WIDTH, height: pixels.length / WIDTH, channels: CHANNELS, data });
}
