import { clamp } from "@cartune/core/clamp";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "@cartune/core/ppu/registers";
import type { Region } from "@cartune/core/timing";
import type { Choices } from "../../settings/settings-format.ts";

/** A pixel's width over its height on a television. */
const PIXEL_ASPECT: Readonly<Record<Region, number>> = { ntsc: 8 / 7, pal: 1.3862, dendy: 1.3862 };
const OVERSCAN_PIXELS = 8;
/** Beyond this the blurred edge of a pixel is too thin to see. */
const MAX_PRESCALE = 4;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The part of the console's picture that is shown, in its pixels. */
export interface Crop extends Size {
  readonly x: number;
  readonly y: number;
}

export interface PictureLayout {
  readonly crop: Crop;
  /** In CSS pixels, each a whole number of the display's. */
  readonly size: Size;
  /** Whether each of the console's pixels covers a whole number of the display's. */
  readonly exact: boolean;
  /** Otherwise the picture is enlarged by this whole factor and then smoothed to size: sharp, yet even. */
  readonly prescale: number;
}

/** NTSC televisions hid the top and bottom lines, where games leave rubbish; PAL ones showed them. */
export function cropOf(overscan: Choices["overscan"], region: Region): Crop {
  const x = overscan === "all" ? OVERSCAN_PIXELS : 0;
  const y = overscan === "all" || (overscan === "television" && region === "ntsc") ? OVERSCAN_PIXELS : 0;
  return { x, y, width: SCREEN_WIDTH - 2 * x, height: SCREEN_HEIGHT - 2 * y };
}

export function layOutPicture(
  choices: Pick<Choices, "scaling" | "aspect" | "overscan">,
  region: Region,
  room: Size,
  pixelRatio: number,
): PictureLayout {
  const crop = cropOf(choices.overscan, region);
  const aspect = choices.aspect === "television" ? PIXEL_ASPECT[region] : 1;
  const fit = pixelRatio * Math.min(room.width / (crop.width * aspect), room.height / crop.height);
  const scale = choices.scaling === "whole" && fit >= 1 ? Math.floor(fit) : fit;
  const width = Math.round(crop.width * aspect * scale) / pixelRatio;
  const height = Math.round(crop.height * scale) / pixelRatio;
  const exact = aspect === 1 && Number.isInteger(scale);
  const prescale = exact ? 1 : clamp(Math.round(scale), 1, MAX_PRESCALE);
  return { crop, size: { width, height }, exact, prescale };
}
