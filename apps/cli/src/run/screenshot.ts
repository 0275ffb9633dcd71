import { paletteRgba } from "@cartune/core/ppu/palette";
import { SCREEN_WIDTH } from "@cartune/core/ppu/registers";
import type { Region } from "@cartune/core/timing";
import { encode } from "fast-png";

const CHANNELS = 3;

/** The whole picture as an RGB PNG, one pixel for each of the PPU's. */
export function encodeScreenshot(pixels: Uint16Array, region: Region): Uint8Array {
  const palette = paletteRgba(region);
  const data = new Uint8Array(pixels.length * CHANNELS);
  pixels.forEach((pixel, index) => {
    const colour = palette[pixel];
    data.set([colour, colour >> 8, colour >> 16], index * CHANNELS);
  });
  return encode({ width: SCREEN_WIDTH, height: pixels.length / SCREEN_WIDTH, channels: CHANNELS, data });
}
